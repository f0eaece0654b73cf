"""A result's fault trees and graphs, as plates that the window and the page draw alike."""

from relengine.results.pictures import FaultTree, Picture
from relgui.drawing.pictures.fault_tree import tree_plates
from relgui.drawing.pictures.node_graph import graph_plates
from relgui.drawing.pictures.plate import Plate
from relgui.theme import Theme


def plates_of(picture: Picture, theme: Theme) -> list[Plate]:
    """From the top down. None is wider or higher than the text of a page."""
    if isinstance(picture, FaultTree):
        return tree_plates(picture, theme)
    return graph_plates(picture, theme)

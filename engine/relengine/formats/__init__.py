"""Reading and writing projects: the `.relgui` file, the workbook and the CSV folder."""

#!/bin/sh
# Adds this folder's relgui to your menu, to .relgui files and to ~/.local/bin.
# `install --remove` takes it out again. The folder itself stays where it is.
set -eu
here=$(dirname -- "$(readlink -f -- "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/relgui.desktop
type=$data/mime/packages/relgui.xml
icon=$data/icons/hicolor/scalable/apps/relgui.svg
link=$HOME/.local/bin/relgui

add() {
    mkdir -p "${entry%/*}" "${type%/*}" "${icon%/*}" "${link%/*}"
    # A desktop entry unescapes its command twice: as a string, and as an argument.
    escaped=$(printf %s "$here/relgui" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    { cat "$here/share/relgui.desktop"; printf 'Exec="%s" %%f\n' "$escaped"; } > "$entry"
    cp "$here/share/relgui.xml" "$type"
    cp "$here/share/relgui.svg" "$icon"
    if [ -L "$link" ] || [ ! -e "$link" ]; then
        ln -sfn "$here/relgui" "$link"
    else
        echo "$link is another program, and was left as it is."
    fi
    echo "relgui is in the menu. It runs from $here, so keep that folder."
}

remove() {
    rm -f "$entry" "$type" "$icon"
    if [ "$(readlink "$link")" = "$here/relgui" ]; then rm "$link"; fi
    echo "relgui is out of the menu. You may now delete $here."
}

case $* in
    "") add ;;
    --remove) remove ;;
    *) echo "usage: install [--remove]" >&2; exit 2 ;;
esac
# A desktop that lacks these tools has no such cache.
update-mime-database "$data/mime" 2> /dev/null || true
update-desktop-database "$data/applications" 2> /dev/null || true

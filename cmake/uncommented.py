"""Lists the public declarations that have no comment, from a folder of Doxygen's XML.

Doxygen's own warning passes over enumerators, friends and whole namespaces. A function that is
defaulted or deleted needs no comment, as the language gives its meaning.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element


def has_comment(element: Element) -> bool:
    parts = element.findall("briefdescription") + element.findall("detaileddescription")
    return any(text.strip() for part in parts for text in part.itertext())


def needs_comment(member: Element) -> bool:
    is_special = re.search(r"=(default|delete)$", member.findtext("argsstring", ""))
    return member.get("prot") == "public" and not is_special


def place_of(element: Element) -> str:
    location = element.find("location")
    return "?" if location is None else f"include/{location.get('file')}:{location.get('line', 1)}"


def uncommented(compound: Element) -> Iterator[str]:
    name = compound.findtext("compoundname", "")
    if compound.get("kind") == "dir" or compound.get("prot") == "private" or name.endswith(".dox"):
        return
    if compound.get("kind") == "namespace" and not name.startswith("geograph"):
        return
    if not has_comment(compound):
        yield f"{place_of(compound)}: {name}"
    for member in filter(needs_comment, compound.iter("memberdef")):
        for element in (member, *member.findall("enumvalue")):
            if not has_comment(element):
                yield f"{place_of(member)}: {element.findtext('name')}"


def main(folder: Path) -> int:
    compounds = [
        c for path in folder.glob("*.xml") for c in ElementTree.parse(path).iter("compounddef")
    ]
    if not compounds:
        sys.exit(f"{folder} has none of Doxygen's XML")
    missing = sorted({line for compound in compounds for line in uncommented(compound)})
    for line in missing:
        print(f"{line} is public, and has no /// comment", file=sys.stderr)
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

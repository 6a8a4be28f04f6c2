"""Small valid graphs, made from a seed, with the awkward values that headings and degression must handle."""

import random

TAGS = ["", "", "", "@en", "@fr", "@ru", "@ru-latn", "@und-cyrl", "@pt-br", "@pt", "@no", "@nb"]
TEXTS = [
    "Odes",
    "Odes, piano",
    "Why?",
    "Vol. 2.",
    "1941-",
    "(Saint)",
    "Война",
    "Öl  und Salz ",
    'A \\"b\\" $1',
]
NAME_PARTS = "fullerName nameAddition qualifier formQualifier dateQualifier placeQualifier variantName"
WORK_PARTS = "mediumOfPerformance numericDesignation key qualifier bodyQualifier otherQualifier variantTitle"
ON_WORKS = "titleProper otherTitleInformation statementOfResponsibility illustrativeContent"
ON_EXPRESSIONS = f"{ON_WORKS} editionStatement"
ON_TITLES = f"{ON_EXPRESSIONS} seriesStatement placeOfPublication publisher"


def make_turtle(seed, works=4):
    chance = random.Random(seed)
    lines = []

    def state(entity, kind, names, link="", likely=0.25):
        lines.append(f"{entity} a fg:{kind} {link and '; ' + link} .")
        for name in names.split():
            if chance.random() < likely:
                texts = chance.sample([*TEXTS, "piano"], chance.choice([1, 1, 2, 3]))
                lines.extend(f'{entity} fg:{name} "{text}"{chance.choice(TAGS[:6])} .' for text in texts)

    def name(entity, part, counts):
        for tag in sorted(set(chance.sample(TAGS, chance.choice(counts)))):
            lines.append(f'{entity} fg:{part} "{chance.choice(TEXTS)}"{tag} .')

    def sometimes(entity, *facts):
        lines.extend(f"{entity} {fact} ." for fact in facts if chance.random() < 0.4)

    def add_manifestation(entity, link):
        state(entity, "Manifestation", f"{ON_TITLES} frequency", link)
        year = chance.randint(1900, 1903)
        sometimes(entity, f"fg:year {year}", f'fg:dateOfPublication "[c{year}?]"')
        sometimes(entity, 'fg:publicationStatement "Why? : Война ; Odes, piano"')
        if chance.random() < 0.4:
            state(f"{entity}i", "Item", "location callNumber", f"fg:exemplifies {entity}")
            sometimes(f"{entity}i", 'fg:heldBy "Main"', 'fg:itemIdentifier "31"')

    def add_expression(entity, work):
        parts = "dateOfExpression mediumOfPerformance key otherQualifier frequency"
        state(entity, "Expression", f"{ON_EXPRESSIONS} {parts}", f"fg:realizes {work}", 0.15)
        name(entity, "title", [0, 0, 0, 1, 2])
        sometimes(entity, "fg:language language:ger", 'fg:contentType "text"', "fg:arrangementOf :w0e0")
        title, link = f"{entity}t", f"fg:embodies {entity}"
        kind = chance.choice(["", "TitleManifestation", "SerialTitle"])
        if kind:
            state(title, kind, ON_TITLES, f"fg:{kind[0].lower()}{kind[1:]}Of {entity}")
        for number in range(chance.randint(0, 3)):
            under = f" ; fg:issuedUnder {title}" if kind and chance.random() < 0.7 else ""
            add_manifestation(f"{entity}m{number}", link + under)

    for number in range(works):
        agent, work = f":a{number}", f":w{number}"
        state(agent, "Person", NAME_PARTS)
        name(agent, "name", [0, 1, 1, 2, 3])
        sometimes(agent, 'fg:lifeDates "1941-"')
        state(work, "Work", f"{WORK_PARTS} {ON_WORKS}")
        name(work, "title", [0, 1, 1, 2, 3])
        sometimes(work, f"fg:principalCreator {agent}", "fg:originalLanguage language:rus")
        sometimes(work, "fg:language language:eng")
        for at in range(chance.randint(1, 3)):
            add_expression(f"{work}e{at}", work)
        if chance.random() < 0.3:
            state(f"{work}v", "Event", "", f"fg:presents {work}")
            sometimes(f"{work}v", 'fg:title "Odes 1964"', "fg:year 1964")
    return "\n".join(lines)

-- What users gave us. Everything else can be made again from these.

CREATE TABLE settings (name TEXT PRIMARY KEY, value NOT NULL) WITHOUT ROWID;

CREATE TABLE records (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    source TEXT NOT NULL,
    key TEXT NOT NULL,          -- its identity: see rdf/ids.py
    agency TEXT NOT NULL,
    kind TEXT NOT NULL,
    dialect TEXT NOT NULL,
    file TEXT NOT NULL,
    item_fields TEXT NOT NULL,  -- the --item-field options that it was loaded with, one a line
    digest INTEGER NOT NULL,    -- of its fields, whatever their serialisation
    entity TEXT NOT NULL,       -- its manifestation or event, if any
    claim INTEGER NOT NULL,     -- its own claim, or 0
    unmapped TEXT NOT NULL,
    gist BLOB NOT NULL,
    mentions BLOB NOT NULL,
    description BLOB NOT NULL,
    frame BLOB NOT NULL         -- the record as it came
);
CREATE INDEX records_by_id ON records (id, source);
CREATE INDEX records_by_entity ON records (entity);

CREATE TABLE documents (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    source TEXT NOT NULL,
    name TEXT NOT NULL,
    path TEXT NOT NULL,
    format TEXT NOT NULL,
    digest INTEGER NOT NULL,
    data BLOB NOT NULL          -- the RDF file as it came
);

-- What people wrote. `document` is a row of documents, or one of the kinds in graph/overlay.py.
CREATE TABLE statements (
    subject TEXT NOT NULL,
    predicate TEXT NOT NULL,
    object TEXT NOT NULL,
    document INTEGER NOT NULL,
    root TEXT NOT NULL DEFAULT ''  -- of the family that it joins; empty while it joins none
);
CREATE INDEX statements_by_subject ON statements (subject);
CREATE INDEX statements_by_object ON statements (object) WHERE object GLOB '<*';
CREATE INDEX statements_by_document ON statements (document);
CREATE INDEX statements_by_root ON statements (root);

-- Entities that an edit took out of the graph, each with the one whose removal took it along.
CREATE TABLE removed (entity TEXT PRIMARY KEY, removal TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE decisions (number INTEGER PRIMARY KEY AUTOINCREMENT, made TEXT NOT NULL, decision BLOB NOT NULL);

-- The register of IRIs. A row outlives its claim, so a record that comes back gets its IRIs back.
CREATE TABLE register (
    claim INTEGER PRIMARY KEY,
    root TEXT NOT NULL,         -- a work, an agent or a concept
    expression TEXT NOT NULL,
    title TEXT NOT NULL,
    former TEXT NOT NULL        -- the entities that it belonged to before, with spaces between
);

-- Entities that are gone. One that was merged has a successor.
CREATE TABLE retired (entity TEXT PRIMARY KEY, successor TEXT NOT NULL) WITHOUT ROWID;
CREATE INDEX retired_by_successor ON retired (successor) WHERE successor != '';

-- What lets a write touch only what it changes.

CREATE TABLE holdings (id TEXT NOT NULL, record INTEGER NOT NULL, PRIMARY KEY (id, record)) WITHOUT ROWID;

CREATE TABLE claims (
    id INTEGER PRIMARY KEY,
    stage TEXT NOT NULL,
    label TEXT NOT NULL,
    record INTEGER NOT NULL,    -- whose own claim it is, or 0. A decision stands here as its negated number
    keys BLOB NOT NULL,
    agents BLOB NOT NULL,
    payload BLOB NOT NULL
);
CREATE TABLE claims_keys (key INTEGER NOT NULL, id INTEGER NOT NULL, PRIMARY KEY (key, id)) WITHOUT ROWID;
CREATE TABLE uses (claim INTEGER NOT NULL, record INTEGER NOT NULL, PRIMARY KEY (claim, record)) WITHOUT ROWID;

CREATE TABLE plans (entity TEXT PRIMARY KEY, plan BLOB NOT NULL);
-- The work of each expression and title.
CREATE TABLE parts (entity TEXT PRIMARY KEY, root TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE families (
    id INTEGER PRIMARY KEY,
    root TEXT NOT NULL,
    keys BLOB NOT NULL,
    identity BLOB NOT NULL,
    qualifiers BLOB NOT NULL,
    labels BLOB NOT NULL,
    subjects BLOB NOT NULL      -- each with a digest of its facts
);
CREATE TABLE families_keys (key INTEGER NOT NULL, id INTEGER NOT NULL, PRIMARY KEY (key, id)) WITHOUT ROWID;

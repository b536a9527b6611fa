//! Finds what the user's code in a grammar and its scanner defines and imports, outside the
//! actions.
//!
//! It sees the modules that the file itself defines, and follows imports between them. Definitions
//! in other files stay unknown, and are left to rustc.

mod read;

use std::collections::{HashMap, HashSet};

use crate::index::{IndexVec, id_type};
use crate::limits::Limits;
use crate::syntax::{DeclarationKind, File, Text, lex};

id_type!(ModuleId);

impl ModuleId {
    /// The generated module itself.
    pub const ROOT: ModuleId = ModuleId(0);
}

pub struct Outline {
    /// What the generated module defines or imports by name, of any kind.
    names: HashSet<String>,
    modules: IndexVec<ModuleId, Module>,
    /// The rules of each `macro_rules!`.
    macros: HashMap<String, String>,
    /// Whether a macro is called where an item can stand.
    has_item_macro: bool,
    calls_yyparse: bool,
}

struct Module {
    parent: Option<ModuleId>,
    definitions: HashMap<String, Definition>,
    /// The names that have any form of `pub`.
    public: HashSet<String>,
    globs: Vec<Vec<String>>,
}

impl Module {
    fn new(id: ModuleId, parent: Option<ModuleId>) -> Module {
        let definitions = HashMap::from([("self".to_owned(), Definition::Module(id))]);
        Module { parent, definitions, public: HashSet::new(), globs: Vec::new() }
    }
}

pub enum Definition {
    Struct,
    /// An enum, with the text of the whole item.
    Enum(String),
    Alias(String),
    Module(ModuleId),
    Import(Vec<String>),
    Function {
        has_result: bool,
    },
    /// Anything else, and a name that is defined twice or under a `cfg`.
    Other,
}

pub enum Resolved<'o> {
    Here {
        module: ModuleId,
        name: &'o str,
        definition: &'o Definition,
    },
    /// Not defined in this file: the path after following imports, and the module that it is
    /// relative to.
    Elsewhere(ModuleId, Vec<String>),
}

/// Limits the resolution of one path, since imports may form a cycle.
const MOST_STEPS: usize = 100;

impl Outline {
    pub fn of(grammar: Option<&File>, scanner: Option<&lex::File>, limits: &Limits) -> Outline {
        let mut outline = Outline {
            names: HashSet::new(),
            modules: std::iter::once(Module::new(ModuleId::ROOT, None)).collect(),
            macros: HashMap::new(),
            has_item_macro: false,
            calls_yyparse: false,
        };
        let of_scanner = scanner.into_iter().flat_map(lex::File::items);
        for code in grammar.into_iter().flat_map(items).chain(of_scanner) {
            read::items(&mut outline, &code.text, limits);
        }
        let conditions = scanner.into_iter().flat_map(|file| &file.conditions);
        outline.names.extend(conditions.map(|condition| condition.name.text.clone()));
        outline.names.extend(outline.modules[ModuleId::ROOT].definitions.keys().cloned());
        outline.names.remove("self");
        outline.adopt_from_globs();
        // Code that calls `yyparse` needs a `yylex`, so one must come from a glob or a macro.
        if outline.calls_yyparse && scanner.is_none() && outline.has_unseen_names() {
            outline.names.insert("yylex".to_owned());
        }
        outline
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Whether it defines a private `main`, and brings in no names that only rustc knows.
    pub fn is_program(&self) -> bool {
        let Module { definitions, public, .. } = &self.modules[ModuleId::ROOT];
        matches!(definitions.get("main"), Some(Definition::Function { .. }))
            && !public.contains("main")
            && !self.has_unseen_names()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn macro_rules(&self, name: &str) -> Option<&str> {
        self.macros.get(name).map(String::as_str)
    }

    /// Whether a glob import or a macro may bring in names that only rustc knows.
    pub fn has_unseen_names(&self) -> bool {
        let is_unseen = |glob: &Vec<String>| match self.resolve(ModuleId::ROOT, glob) {
            Resolved::Elsewhere(_, path) => !is_standard(&path) && path != ["Token"],
            Resolved::Here { definition, .. } => matches!(definition, Definition::Other),
        };
        self.has_item_macro || self.modules[ModuleId::ROOT].globs.iter().any(is_unseen)
    }

    /// Treats the name as defined if there is any glob import, so that a generated item does not
    /// shadow an imported one.
    pub fn leave_to_globs(&mut self, name: &str) {
        if !self.modules[ModuleId::ROOT].globs.is_empty() {
            self.names.insert(name.to_owned());
        }
    }

    pub fn resolve(&self, module: ModuleId, path: &[String]) -> Resolved<'_> {
        self.resolve_within(module, path, &mut { MOST_STEPS })
    }

    fn resolve_within(&self, from: ModuleId, path: &[String], steps: &mut usize) -> Resolved<'_> {
        let mut module = from;
        for (at, segment) in path.iter().enumerate() {
            let (rest, elsewhere) =
                (&path[at + 1..], || Resolved::Elsewhere(module, path[at..].to_vec()));
            let found = match segment.as_str() {
                "super" => self.modules[module]
                    .parent
                    .and_then(|parent| self.look_up(parent, "self", steps)),
                name => self.look_up(module, name, steps),
            };
            match found {
                Some(Resolved::Here { definition: &Definition::Module(inner), .. })
                    if !rest.is_empty() =>
                {
                    module = inner
                }
                Some(Resolved::Elsewhere(module, start)) => {
                    return Resolved::Elsewhere(module, [&start, rest].concat());
                }
                Some(here) if rest.is_empty() => return here,
                _ => return elsewhere(),
            }
        }
        Resolved::Elsewhere(from, Vec::new())
    }

    /// A module's own definition of a name hides those that its globs import.
    fn look_up(&self, module: ModuleId, name: &str, steps: &mut usize) -> Option<Resolved<'_>> {
        *steps = steps.checked_sub(1)?;
        match self.modules[module].definitions.get_key_value(name) {
            Some((_, Definition::Import(path))) if path != &[name] => {
                Some(self.resolve_within(module, path, steps))
            }
            Some((name, definition)) => Some(Resolved::Here { module, name, definition }),
            None => self.modules[module].globs.iter().find_map(|glob| {
                // The path of a glob is not itself resolved through globs.
                let is_plain = |first: &String| {
                    first == "super" || self.modules[module].definitions.contains_key(first)
                };
                glob.first().filter(|first| is_plain(first))?;
                let Resolved::Here { definition: &Definition::Module(source), .. } =
                    self.resolve_within(module, glob, steps)
                else {
                    return None;
                };
                let Module { definitions, public, .. } = &self.modules[source];
                let is_hidden = source != ModuleId::ROOT
                    && definitions.contains_key(name)
                    && !public.contains(name);
                if is_hidden { None } else { self.look_up(source, name, steps) }
            }),
        }
    }

    /// Counts the names that Yacc and Lex expect of a program, such as `yylex`, as defined if a
    /// glob imports them. Other glob imports do not count, because a generated item shadows them.
    fn adopt_from_globs(&mut self) {
        let is_expected = |name: &&String| {
            ["YYLTYPE", "YYMAXDEPTH", "YYSTYPE", "main", "yyread", "yywrap", "yywrite"]
                .contains(&name.as_str())
                || name.ends_with("lex")
                || name.ends_with("error")
        };
        let offered = self.modules.iter().flat_map(|module| &module.public).filter(is_expected);
        let is_imported =
            |name: &&String| self.look_up(ModuleId::ROOT, name, &mut { MOST_STEPS }).is_some();
        let imported: Vec<String> = offered.filter(is_imported).cloned().collect();
        self.names.extend(imported);
    }
}

/// Whether the path leads into the standard library.
pub fn is_standard(path: &[String]) -> bool {
    matches!(path, [first, _, ..] if ["alloc", "core", "std"].contains(&first.as_str()))
}

/// The blocks of `%{ %}` and `%code`, and the epilogue.
pub fn items(file: &File) -> impl Iterator<Item = &Text> {
    file.declarations.iter().filter_map(|declaration| match &declaration.kind {
        DeclarationKind::Code(block) => Some(block),
        _ => None,
    })
}

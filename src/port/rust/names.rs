//! Rust names. Each is the author's, with `_` after it if Rust or another item has that name.

use std::collections::{HashMap, HashSet};

use crate::index::IndexVec;
use crate::port::c::{
    Class, ConstantId, ConstantOrigin, FunctionId, Map, Program, Record, RecordId, Storage, Type,
    VariableId,
};
use crate::port::library;
use crate::port::plan::{Memory, Plan};
use crate::rust::{KEYWORDS, RESERVED, sanitized};

/// What Rust's prelude, the library or the generated module has, and no binding may hide.
const VALUES: &str = "Err None Ok Some Ptr Local VaList Function FILE stdin stdout stderr errno \
    signgam rl_instream rl_outstream rl_readline_name optarg opterr optind optopt yyin yyout yylval yylloc yyval yy yytext yyleng yylineno \
    yyerrok yyclearin yynerrs yyvalue yyit yycase yyrest ECHO REJECT YYABORT YYACCEPT YYERROR \
    YYEOF YYUNDEF";
/// Those that a function or a static must also leave alone.
const ITEMS: &str = "main parse_str yyerror yylex yyparse yyread yyscan yywrap yywrite \
    yyconsumed yyfatal yylloc_default yymatched yyreport_syntax_error yyresume";
const TYPES: &str = "Cell Clone Copy Default Option Result String Vec Box bool char clib std str \
    f32 f64 i8 i16 i32 i64 u8 u16 u32 u64 usize yyrt YYSTYPE YYLTYPE YYValue yypstate";
/// A pointer to a struct has a method for each field, beside these.
const METHODS: &str = "NULL add at boxed bytes call cast clone copied default distance_from eq \
    from_address ge get gt into is_null le load lt ne new of_adapter of_function of_named of_text peek ptr \
    read_bytes set several store stored sub write_bytes zeroed";

pub struct Names<'a> {
    pub(super) memory: &'a Memory,
    pub(super) mapped_types: &'a HashMap<Type, String>,
    pub variables: IndexVec<VariableId, String>,
    pub functions: IndexVec<FunctionId, String>,
    pub constants: IndexVec<ConstantId, String>,
    pub records: IndexVec<RecordId, String>,
    pub fields: IndexVec<RecordId, Vec<String>>,
}

struct Taken {
    names: HashSet<String>,
    /// How often each name has been refused.
    clashes: HashMap<String, usize>,
}

impl Taken {
    fn new(lists: &[&str]) -> Taken {
        let listed = lists.iter().flat_map(|list| list.split(' '));
        let names = listed.chain(KEYWORDS.iter().chain(RESERVED).copied()).map(str::to_owned);
        Taken { names: names.collect(), clashes: HashMap::new() }
    }

    fn claim(&mut self, name: &str) -> String {
        let stem = sanitized(name);
        let mut name = stem.clone();
        while !self.names.insert(name.clone()) {
            let clashes = self.clashes.entry(stem.clone()).or_default();
            *clashes += 1;
            name = if *clashes == 1 { format!("{stem}_") } else { format!("{stem}_{clashes}") };
        }
        name
    }
}

/// Whether a token's constant in the generated module is spelled as the token is.
pub fn is_kept_for_token(name: &str) -> bool {
    let is_refused = ["Err", "None", "Ok", "Some", "main", "parse"].contains(&name)
        || [KEYWORDS, RESERVED].iter().any(|list| list.contains(&name));
    !is_refused && !name.starts_with("yy") && !name.starts_with("parse_")
}

impl<'a> Names<'a> {
    pub fn new(program: &'a Program, plan: &'a Plan) -> Names<'a> {
        let mut items = Taken::new(&[VALUES, ITEMS]);
        let mut hiding = Taken::new(&[VALUES]).names;
        let generated =
            program.constants.iter().filter(|one| one.origin == ConstantOrigin::Generated);
        items.names.extend(generated.map(|constant| constant.name.clone()));
        let constants: IndexVec<ConstantId, String> = (program.constants.iter())
            .map(|one| match one.origin {
                ConstantOrigin::Generated | ConstantOrigin::Numbered => one.name.clone(),
                _ => items.claim(&one.name),
            })
            .collect();
        let functions = (program.functions.enumerated())
            .map(|(id, function)| match function.name.as_str() {
                name if function.body.is_none() || plan.hooks.contains(&id) => name.to_owned(),
                name @ ("main" | "yylex" | "yyerror" | "yywrap") => {
                    items.claim(&format!("c_{name}"))
                }
                name => items.claim(name),
            })
            .collect();
        let mut variables: IndexVec<VariableId, String> = (program.variables.iter())
            .map(|variable| match (variable.storage, variable.name.as_str()) {
                (Storage::Global, "yylval") => items.claim("token_value"),
                (Storage::Global, "yylloc") => items.claim("token_location"),
                (Storage::Global, "parse") => items.claim("parse_"),
                (Storage::Global, "yynerrs") => items.claim("error_count"),
                // The generated code's own variables begin so, and could not hide a static.
                (Storage::Global | Storage::StaticLocal, name) if name.starts_with("yy") => {
                    items.claim(&format!("{name}_"))
                }
                (Storage::Global | Storage::StaticLocal, name) => items.claim(name),
                (_, name) => name.to_owned(),
            })
            .collect();

        let is_static = |id: &VariableId| {
            matches!(program.variables[*id].storage, Storage::Global | Storage::StaticLocal)
        };
        hiding.extend(constants.iter().cloned());
        hiding.extend(variables.ids().filter(is_static).map(|id| variables[id].clone()));
        let written: HashSet<&str> =
            program.variables.iter().map(|one| one.name.as_str()).collect();
        for (id, variable) in program.variables.enumerated() {
            let is_reference = variable.name.starts_with(['$', '@']);
            if matches!(variable.storage, Storage::Automatic | Storage::Given) && !is_reference {
                let name = sanitized(&variable.name);
                let is_free = |(count, name): &(usize, String)| {
                    !hiding.contains(name) && (*count == 0 || !written.contains(name.as_str()))
                };
                let all = (0..).map(|count| (count, format!("{name}{}", "_".repeat(count))));
                variables[id] = all.filter(is_free).nth(variable.hides).unwrap_or_default().1;
            }
        }

        let mut types = Taken::new(&[TYPES, library::TYPES]);
        let words = |rust: &'a String| rust.split(|c: char| !c.is_alphanumeric() && c != '_');
        types.names.extend(program.mapped_types.values().flat_map(words).map(str::to_owned));
        let record = |record: &Record| match &record.name {
            Some(name) if record.is_supplied => name.clone(),
            Some(name) if name == "YYSTYPE" => types.claim("SemanticValue"),
            name => types.claim(name.as_deref().unwrap_or("Unnamed")),
        };
        let fields = |record: &Record| {
            let mut taken = Taken::new(&[METHODS]);
            let names = record.fields().iter().map(|field| field.name.as_str());
            names.map(|name| taken.claim(if name.is_empty() { "unnamed" } else { name })).collect()
        };
        let mut names = Names {
            memory: &plan.memory,
            mapped_types: &program.mapped_types,
            variables,
            functions,
            constants,
            records: program.records.iter().map(record).collect(),
            fields: program.records.iter().map(fields).collect(),
        };
        // A container is made after the types that it holds, so those have their names by then.
        for (id, record) in program.records.enumerated() {
            names.records[id] = match &record.class {
                Some(Class::String) => "clib::CppString".to_owned(),
                Some(Class::Stream(_) | Class::Manipulator) => "clib::Stream".to_owned(),
                Some(Class::Vector(item)) => format!("clib::Vector<{}>", names.of_type(item)),
                Some(Class::Map(Map { key, mapped, .. })) => {
                    format!("clib::Map<{}, {}>", names.of_type(key), names.of_type(mapped))
                }
                _ => continue,
            };
        }
        names
    }
}

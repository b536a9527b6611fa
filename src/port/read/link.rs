//! What is settled once all units are read: which functions are the generated ones, and which of
//! the frames' own are used.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Reading, hook};
use crate::port::c::{
    Expr, ExprKind, Function, FunctionId, INT, Refusal, Signature, Statement, StatementKind,
    Storage, Type, VariableId,
};
use crate::port::setup::Setup;

impl Reading {
    pub(super) fn link(&mut self, setup: &Setup<'_>) {
        self.program.initialize_globals();
        self.link_generated_functions(setup);
        if setup.is_reentrant() {
            self.select_scanners();
        }
        self.drop_unused(setup);
        self.program.return_last_calls();

        // Bison's own location type, with Bison's own rule for `@$`, is the generated module's.
        let location = self.yylloc.map(|id| self.program.variables[id].of_type.clone());
        if let (Some(Type::Record(id)), None) = (location, self.hook(hook::RULE_LOCATION)) {
            let record = &mut self.program.records[id];
            (record.is_supplied, record.name) = (true, Some("YYLTYPE".to_owned()));
        }
    }

    fn link_generated_functions(&mut self, setup: &Setup<'_>) {
        let program = &mut self.program;
        let params = self.params.iter().map(|&id| program.variables[id].of_type.clone());
        let params: Vec<Type> = params.collect();
        for (name, first) in [("yyparse", None), ("yyresume", Some(Type::Void.pointer()))] {
            let parameters = first.into_iter().chain(params.iter().cloned()).collect();
            let function = &mut program.functions[program.linked_functions[name]];
            if function.body.is_none() {
                let signature =
                    Signature { result: INT, parameters, ..(*function.signature).clone() };
                function.signature = Rc::new(Signature { is_prototype: true, ..signature });
                function.is_library &=
                    setup.parser.is_some() && setup.pushes() == (name != "yyparse");
            }
        }
        // `static int yyparse(void);` declares the same function.
        for id in program.functions.ids() {
            let Function { name, body: None, .. } = &program.functions[id] else { continue };
            let linked = program.linked_functions.get(name).map(|&id| &program.functions[id]);
            if let Some(linked) = linked.filter(|one| one.is_library && name.starts_with("yy")) {
                program.functions[id].signature = linked.signature.clone();
                program.functions[id].is_library = true;
            }
        }
    }

    /// Flex's macros act on the scanner that a variable `yyg` points to. Ours act on the selected
    /// one, so a function that declares `yyg` selects it.
    fn select_scanners(&mut self) {
        let program = &mut self.program;
        let select = program.linked_functions["yyselect"];
        for id in program.functions.ids() {
            let Some(mut body) = program.functions[id].body.take() else { continue };
            let declared = |statement: &Statement| match statement.kind {
                StatementKind::Declare(id, _) if program.variables[id].name == "yyg" => Some(id),
                _ => None,
            };
            let Some(yyg) = body.descendants().find_map(declared) else {
                program.functions[id].body = Some(body);
                continue;
            };
            let (of_type, span) =
                (program.variables[yyg].of_type.clone(), program.variables[yyg].span);
            let sets_it = |one: &Statement| matches!(one.kind, StatementKind::Declare(id, Some(_)) if id == yyg);
            let mut list = body.list().to_vec();
            match list.iter().position(sets_it).filter(|_| program.is_straight(&list)) {
                Some(at) => {
                    let signature = Type::Function(program.functions[select].signature.clone());
                    let callee = Expr::new(ExprKind::Function(select), signature, span);
                    let handle = Expr::new(ExprKind::Variable(yyg), of_type, span);
                    let call =
                        Expr::new(ExprKind::Call(callee.into(), vec![handle]), Type::Void, span);
                    list.insert(at + 1, Statement { kind: StatementKind::Expr(call), span });
                }
                None => {
                    let instead = "give it its value at the top of a function that has no labels";
                    let refusal = Refusal::unsupported(span, "`yyg` in this place", instead);
                    list.insert(0, Statement { kind: StatementKind::Refused(refusal), span });
                }
            }
            body.kind = StatementKind::Block(list);
            program.functions[id].body = Some(body);
        }
    }

    /// Drops the functions and tables of the frames that the program never reaches.
    fn drop_unused(&mut self, setup: &Setup<'_>) {
        let program = &self.program;
        let is_spare_function = |id: &FunctionId| {
            let Function { name, span, body, .. } = &program.functions[*id];
            let is_root = name == "main"
                || hook::ALL.contains(&name.as_str())
                || name.starts_with(super::frames::MERGE_PREFIX);
            body.is_some() && *span == setup.anchor && !is_root
        };
        let is_spare_variable = |id: &VariableId| {
            let variable = &program.variables[*id];
            variable.span == setup.anchor
                && variable.initializer.is_some()
                && self.yylloc != Some(*id)
        };
        let mut functions: HashSet<FunctionId> =
            program.functions.ids().filter(is_spare_function).collect();
        let mut variables: HashSet<VariableId> =
            program.variables.ids().filter(is_spare_variable).collect();

        let kept = program.functions.enumerated().filter(|one| !functions.contains(&one.0));
        let bodies = kept.filter_map(|one| one.1.body.as_ref());
        let bodies = bodies.chain(self.fragments.iter().map(|fragment| &fragment.body));
        let initializers = program.variables.iter().filter_map(|one| one.initializer.as_ref());
        let mut waiting: Vec<&Expr> = bodies
            .flat_map(Statement::all_exprs)
            .chain(initializers.flat_map(Expr::descendants))
            .collect();
        while let Some(expr) = waiting.pop() {
            match expr.kind {
                ExprKind::Function(id) if functions.remove(&id) => {
                    waiting.extend(program.functions[id].body.iter().flat_map(Statement::all_exprs))
                }
                ExprKind::Variable(id) => drop(variables.remove(&id)),
                _ => {}
            }
        }
        for id in functions {
            self.program.functions[id].body = None;
        }
        for id in variables {
            let variable = &mut self.program.variables[id];
            (variable.storage, variable.initializer) = (Storage::Undefined, None);
        }
    }

    /// Whether the function for `YY_USER_ACTION` cannot do what the macro does in an action: leave
    /// it, or name a local variable of `yylex`.
    pub(super) fn must_inline_user_action(&self) -> bool {
        let program = &self.program;
        let function = program.defined_function("yy_user_action");
        let Some(body) = function.and_then(|id| program.functions[id].body.as_ref()) else {
            return false;
        };
        let entry = self.fragments.iter().filter(|one| one.role == super::Role::Entry);
        let locals: HashSet<&str> = (entry.flat_map(|one| one.body.list()))
            .filter_map(|one| match one.kind {
                StatementKind::Declare(id, _) => Some(program.variables[id].name.as_str()),
                _ => None,
            })
            .collect();
        let leaves = |one: &Statement| {
            matches!(
                one.kind,
                StatementKind::Return(_) | StatementKind::Goto(_) | StatementKind::Refused(_)
            )
        };
        let mut named = body.all_exprs().filter_map(Expr::variable);
        body.breaks()
            || body.continues()
            || body.descendants().any(leaves)
            || named.any(|id| locals.contains(program.variables[id].name.as_str()))
    }
}

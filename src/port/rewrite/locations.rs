//! A location type, or a rule for `@$`, of the author's own.

use super::Rewriter;
use super::glue::function;
use crate::port::c::Type;
use crate::port::read::hook;

impl Rewriter<'_, '_> {
    /// Makes the type the parser's, with `YYLLOC_DEFAULT` behind all that the parser does to it.
    pub(super) fn own_locations(&mut self) -> Option<String> {
        let of_rule = self.hook_name(hook::RULE_LOCATION)?;
        let of_type = &self.reading.program.variables[self.reading.yylloc?].of_type;
        let name = self.writer.of_type(of_type, self.setup.anchor);
        let is_taken = self.writer.names.records.iter().any(|record| record == "Location");
        let location = if is_taken { "YYLocation" } else { "Location" };
        let mut text = format!(
            "
pub type YYLTYPE = {name};

impl {location} for {name} {{
    fn to(&self, yylast: &Self) -> Self {{
        yylloc_default(&[*self, *self, *yylast])
    }}

    fn after(&self) -> Self {{
        yylloc_default(&[*self])
    }}
}}
"
        );
        if matches!(of_type, Type::Record(_)) {
            text += &format!(
                "
impl std::fmt::Debug for {name} {{
    fn fmt(&self, yywriter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {{
        yywriter.write_str(\"{name}\")
    }}
}}
"
            );
        }
        let body = [format!("{of_rule}(clib::copied(yyall).ptr(), yyall.len() as i32 - 1)")];
        Some(text + &function("yylloc_default(yyall: &[YYLTYPE]) -> YYLTYPE", &body))
    }
}

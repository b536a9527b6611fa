//! Figures beside their targets.

pub fn heading(title: &str) {
    println!("\n{title}");
}

pub fn at_least(what: &str, figure: f64, target: f64) {
    judge(what, figure, figure >= target, &format!("at least {target}"));
}

pub fn at_most(what: &str, figure: f64, target: f64) {
    judge(what, figure, figure <= target, &format!("at most {target}"));
}

fn judge(what: &str, figure: f64, is_met: bool, target: &str) {
    println!("  {:<7}{what}: {figure:.2} ({target})", if is_met { "met" } else { "MISSED" });
}

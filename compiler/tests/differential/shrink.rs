//! Makes a failing case smaller, keeping it well-typed.

use std::collections::HashSet;

use crate::tree::{Arm, Expr, Form, Pattern, Var, simplest};

pub fn nodes(expr: &Expr) -> Vec<&Expr> {
    let mut all = vec![expr];
    for part in &expr.parts {
        all.extend(nodes(part));
    }
    all
}

/// The node that comes at `index` in [`nodes`].
fn node_at(expr: &mut Expr, mut index: usize) -> &mut Expr {
    if index == 0 {
        return expr;
    }
    index -= 1;
    let holds_it = |part: &&mut Expr| index.checked_sub(nodes(part).len()).map(|rest| index = rest).is_none();
    let part = expr.parts.iter_mut().find(holds_it).unwrap();
    node_at(part, index)
}

fn is_closed(expr: &Expr, scope: &HashSet<Var>) -> bool {
    let mut scope = scope.clone();
    scope.extend(match &expr.form {
        Form::Var(var) => return scope.contains(var),
        Form::Arm(Arm::Effect(k), pattern) => [pattern.vars(), vec![*k]].concat(),
        Form::Let(pattern, _) | Form::Arm(_, pattern) => pattern.vars(),
        Form::Fun(params, _) => params.iter().flat_map(Pattern::vars).collect(),
        Form::LetRec(names, _) => names.clone(),
        Form::For(counter, _) => vec![*counter],
        _ => vec![],
    });
    expr.parts.iter().all(|part| is_closed(part, &scope))
}

/// Smaller expressions that may stand for `expr`, the most promising first.
fn replacements(expr: &Expr) -> Vec<Expr> {
    let mut found: Vec<Expr> = expr.ty.iter().map(simplest).collect();
    match expr.form {
        Form::Let(..) | Form::LetRec(..) => found.extend(expr.parts.last().cloned()),
        Form::If(_) => found.extend_from_slice(&expr.parts[1..]),
        _ => {}
    }
    let alike = nodes(expr).into_iter().skip(1).filter(|inner| inner.ty.is_some() && inner.ty == expr.ty);
    found.extend(alike.take(3).cloned());
    for (index, part) in expr.parts.iter().enumerate() {
        if matches!(part.form, Form::Arm(Arm::Exception | Arm::Effect(_), _)) && expr.parts.len() > 2 {
            found.push(expr.clone());
            found.last_mut().unwrap().parts.remove(index);
        }
    }
    found.retain(|smaller| nodes(smaller).len() < nodes(expr).len());
    found
}

/// Tries at most `attempts` smaller cases, and keeps each that still `fails`.
pub fn shrink(mut case: Expr, mut attempts: usize, fails: impl Fn(&Expr) -> bool) -> Expr {
    let (mut index, mut progressed) = (0, false);
    while attempts > 0 {
        let Some(&target) = nodes(&case).get(index) else {
            if !std::mem::take(&mut progressed) {
                break;
            }
            index = 0;
            continue;
        };
        let candidates = replacements(target).into_iter().map(|replacement| {
            let mut candidate = case.clone();
            *node_at(&mut candidate, index) = replacement;
            candidate
        });
        let mut closed = candidates.filter(|candidate| is_closed(candidate, &HashSet::new())).take(attempts);
        match closed.find(|candidate| {
            attempts -= 1;
            fails(candidate)
        }) {
            Some(smaller) => (case, progressed) = (smaller, true),
            None => index += 1,
        }
    }
    case
}

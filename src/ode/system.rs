//! Linear systems with constant coefficients: L(D)·y = g for a matrix L of polynomials.
//!
//! As L·adj L = det L, the adjugate turns solutions of the scalar equation det L(D) u = g into those of the system.

use super::axis::Axis;
use super::check::{all_agree, cancel};
use super::conditions::{Conditions, collected};
use super::equation::{abbreviate, free_of, residual};
use super::linear::{General, Linear, linear_parts};
use super::{Solution, derivatives};
use crate::algebra::matrix::{determinant, tabulate};
use crate::algebra::{Echelon, Ring, tidy};
use crate::decide::{Facts, Truth, vanishes};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, on_trees};
use crate::numeric::Verdict;
use crate::poly::Dense;

/// Solves as many linear equations with constant coefficients, of any order, as there are `unknowns`.
pub fn solve_ode_system(odes: &[Expr], unknowns: &[Expr], x: &Expr, conditions: &[Expr]) -> Result<Solution> {
    if odes.len() != unknowns.len() || odes.is_empty() {
        return Err(Error::InvalidArgument("a system needs as many equations as unknowns".into()));
    }
    on_trees([x].into_iter().chain(odes).chain(unknowns).chain(conditions), || {
        let taken = Expr::list(odes.iter().chain(unknowns).chain(conditions).chain([x]).cloned()).checked()?;
        let (has_doubles, conditions) = (taken.has_float(), Conditions::new(conditions, unknowns)?);
        let mut axis = Axis { x: x.clone(), start: conditions.start(), taken };
        let mut residuals = odes.iter().map(residual).collect::<Result<Vec<_>>>()?;
        let jets = unknowns.iter().map(|y| abbreviate(&mut residuals, y, &mut axis)).collect::<Result<Vec<_>>>()?;
        let unsolved = || Error::Unsolved("only regular linear systems with constant coefficients are solved".into());
        let family = System::new(&residuals, &jets, axis.clone())
            .and_then(|system| system.general_solution())
            .ok_or_else(unsolved)?;
        let constants = axis.constants(family[0].basis.len());
        let Some(values) = conditions.impose(&family, &constants, x)? else {
            return Ok(Solution::new(Vec::new(), &[], false));
        };

        let rules: Vec<_> = jets
            .iter()
            .zip(&values)
            .flat_map(|(jets, y)| jets.iter().cloned().zip(derivatives(y, x, jets.len())))
            .collect();
        let holds = |residual: &Expr| {
            cancel(&residual.terms().iter().map(|term| term.replace_all(&rules)).collect::<Vec<_>>(), &axis)
        };
        let is_undefined = values.iter().any(|value| Facts::default().is_defined(value).is_no());
        if is_undefined
            || all_agree(residuals.iter().map(holds).chain([conditions.check(&values, &axis)])) != Verdict::Agrees
        {
            return Err(Error::Unsolved("a solution of the system was found but could not be confirmed".into()));
        }
        Ok(Solution::new(
            unknowns.iter().zip(&values).map(|(y, value)| Expr::equation(y, value)).collect(),
            &constants,
            has_doubles,
        ))
    })
}

struct System {
    /// Polynomials in `d`, row by row.
    operator: Vec<Vec<Expr>>,
    forcing: Vec<Expr>,
    d: Expr,
    axis: Axis,
}

impl System {
    fn new(residuals: &[Expr], jets: &[Vec<Expr>], mut axis: Axis) -> Option<System> {
        let (d, mut operator, mut forcing) = (axis.fresh(Domain::Plain), Vec::new(), Vec::new());
        for residual in residuals {
            let (coefficients, g) = linear_parts(residual, &jets.concat())?;
            let mut coefficients =
                coefficients.iter().map(|c| free_of(c, &axis.x)).collect::<Option<Vec<_>>>()?.into_iter();
            let entry =
                |own: &Vec<Expr>| Expr::sum((0..own.len() as i64).zip(&mut coefficients).map(|(k, c)| c * d.pow(k)));
            operator.push(jets.iter().map(entry).collect());
            forcing.push(g);
        }
        Some(System { operator, forcing, d, axis })
    }

    /// The coefficients, by ascending order, of the determinant without the given row and column, if any.
    fn minor(&self, without: Option<(usize, usize)>) -> Option<Vec<Expr>> {
        let (n, (row, column)) =
            (self.operator.len() - usize::from(without.is_some()), without.unwrap_or((usize::MAX, usize::MAX)));
        let entry = |i: usize, j: usize| self.operator[i + usize::from(i >= row)][j + usize::from(j >= column)].clone();
        let value = if n == 0 { Expr::ONE } else { determinant(&tabulate(n, n, entry)).ok()? };
        let mut ring = Ring::new(&self.d);
        let dense = Dense::from_fraction(&ring.fraction(&value), 0)?;
        Some((0..=dense.degree()).map(|k| ring.compact(&dense.coefficient(k))).collect())
    }

    /// The column `j` of the adjugate, applied to `u`.
    fn adjugate_column(&self, j: usize, u: &Expr) -> Option<Vec<Expr>> {
        let x = &self.axis.x;
        let entry = |i: usize| {
            let cofactor = self.minor(Some((j, i)))?;
            let terms = derivatives(u, x, cofactor.len()).into_iter().zip(&cofactor).map(|(jet, c)| jet * c);
            Some(collected(&(Expr::integer(-1).pow((i + j) as i64) * Expr::sum(terms)), x))
        };
        (0..self.operator.len()).map(entry).collect()
    }

    fn general_solution(&self) -> Option<Vec<General>> {
        let (n, x) = (self.operator.len(), &self.axis.x);
        let coefficients = self.minor(None).filter(|coefficients| coefficients.len() > 1)?;
        let scalar = |g: &Expr| {
            Linear { coefficients: coefficients.clone(), forcing: g.clone(), axis: self.axis.clone() }
                .general_solution(None)
        };
        let mut family = vec![General { basis: Vec::new(), particular: Expr::ZERO }; n];
        for (j, g) in self.forcing.iter().enumerate().filter(|(_, g)| !g.is_zero()) {
            let column = self.adjugate_column(j, &scalar(g)?.particular)?;
            family
                .iter_mut()
                .zip(column)
                .for_each(|(general, part)| general.particular = collected(&(&general.particular + part), x));
        }
        let (functions, mut span, mut ring) = (scalar(&Expr::ZERO)?.basis, Echelon(Vec::new()), Ring::default());
        let parameters = Expr::list(self.operator.concat()).symbols();
        let mut point =
            Facts::default().witness(&parameters, |point| point.iter().all(|(_, value)| !value.is_zero()))?;
        point.push((x.clone(), Expr::ZERO));
        for (u, j) in functions.iter().flat_map(|u| (0..n).map(move |j| (u, j))) {
            let column = self.adjugate_column(j, u)?;
            let jets = column.iter().flat_map(|entry| derivatives(entry, x, functions.len()));
            let jets = jets.map(|jet| ring.fraction(&jet.replace_all(&point))).enumerate();
            let row = span.reduce(jets.filter(|(_, jet)| !jet.is_zero()).collect());
            if let Some((&pivot, _)) = row.iter().find(|(_, entry)| vanishes(&ring.expr(entry)) == Truth::No) {
                span.push(pivot, row);
                let scale = column.iter().find(|entry| !entry.is_zero())?.terms()[0].split_constant_factor(x).0;
                family
                    .iter_mut()
                    .zip(&column)
                    .for_each(|(general, entry)| general.basis.push(collected(&tidy(&(entry / &scale)), x)));
            }
        }
        (family[0].basis.len() == functions.len()).then_some(family)
    }
}

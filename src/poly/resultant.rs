//! Resultants by the subresultant remainder sequence of Collins and Brown.

use super::Poly;

impl Poly {
    /// The resultant with respect to `v`.
    pub(crate) fn resultant(&self, other: &Poly, v: usize) -> Poly {
        self.subresultants(other, v).0
    }

    /// The resultant in `v`, and the remainder sequence by descending degree, starting with the two operands.
    pub(crate) fn subresultants(&self, other: &Poly, v: usize) -> (Poly, Vec<Poly>) {
        let odd = |a: &Poly, b: &Poly| a.degree(v) % 2 == 1 && b.degree(v) % 2 == 1;
        let swapped = self.degree(v) < other.degree(v);
        let mut sequence = if swapped { vec![other.clone(), self.clone()] } else { vec![self.clone(), other.clone()] };
        let mut negative = swapped && odd(self, other);
        let (mut lead, mut scale) = (Poly::one(), Poly::one());
        while let [.., a, b] = &sequence[..]
            && !a.is_zero()
            && !b.is_zero()
        {
            let gap = a.degree(v) - b.degree(v);
            let next_lead = b.leading_in(v);
            let next_scale = if gap == 0 { scale.clone() } else { next_lead.pow(gap).quotient(&scale.pow(gap - 1)) };
            if !b.has(v) {
                return (if negative { -next_scale } else { next_scale }, sequence);
            }
            negative ^= odd(a, b);
            let remainder = a.pseudo_remainder(b, v).quotient(&(lead * scale.pow(gap)));
            (lead, scale) = (next_lead, next_scale);
            sequence.push(remainder);
        }
        sequence.retain(|p| !p.is_zero());
        (Poly::zero(), sequence)
    }
}

//! Makes a faulty input as simple as it can be while it stays faulty.

use super::edit::Edit;
use super::input::{Generator, Input};

/// Other seeds are tried only among the first of their subject, which are the plainest.
const SEEDS_TRIED: usize = 4;

/// The inputs that are one step simpler, the boldest steps first.
pub(super) fn simpler(input: &Input, generator: &Generator) -> Vec<Input> {
    let mut all = Vec::new();
    let with = |edits: &[Edit]| Input { edits: edits.into(), ..input.clone() };
    let edits = &input.edits;
    all.push(with(&[]));
    all.extend(edits.iter().map(|edit| with(&[*edit])));
    all.extend((0..edits.len()).map(|at| with(&[&edits[..at], &edits[at + 1..]].concat())));
    let own = &generator.seeds[input.seed];
    let plainer = (0..input.seed).filter(|&seed| generator.seeds[seed].subject == own.subject);
    let alike = plainer.clone().find(|&seed| generator.seeds[seed].family == own.family);
    let seeds = plainer
        .take(SEEDS_TRIED)
        .chain(alike)
        .filter(|_| !edits.is_empty() || own.subject.reads_uris());
    // An unedited seed that fails is known by its family, so it keeps that.
    let seeds =
        seeds.filter(|&seed| !edits.is_empty() || generator.seeds[seed].family == own.family);
    all.extend(seeds.map(|seed| Input { seed, ..input.clone() }));
    all.push(Input { draw: 0, ..input.clone() });
    for (index, &edit) in edits.iter().enumerate() {
        let Edit { at, which, size, .. } = edit;
        let cuts =
            std::iter::successors(Some(size - 1), |cut| Some(cut / 2)).take_while(|&cut| cut > 0);
        let smaller = cuts.map(|cut| Edit { size: size - cut, ..edit });
        let earlier = (0..at.min(4)).map(|at| Edit { at, ..edit });
        let plainer = (0..which.min(4)).map(|which| Edit { which, ..edit });
        for edit in smaller.chain(earlier).chain(plainer) {
            let mut changed = input.clone();
            changed.edits[index] = edit;
            all.push(changed);
        }
    }
    let mut distinct = Vec::new();
    for candidate in all {
        if candidate != *input && !distinct.contains(&candidate) {
            distinct.push(candidate);
        }
    }
    distinct
}

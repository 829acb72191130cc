//! The checks meet every feature, on texts that they are sure to try.

use crate::check::first_texts;
use lexer_oracle::{Event, Family, Inputs, Oracle, Tally};
use lexer_random_tests::setup;

#[test]
#[cfg_attr(not(all_grammars), ignore = "needs every grammar: LEXER_GRAMMARS=99")]
fn every_feature_decides_tokens_in_several_grammars() {
    use Family::{Around, Empty, Groups, Last, Mixed, Until};
    let mut tallies = Vec::new();
    for &(name, family, turn, seed) in crate::grammars::ALL {
        if [Around, Groups, Until, Last, Empty, Mixed].contains(&family) {
            let spec = family.spec(turn, seed);
            let texts = first_texts(&mut setup::rng(name), &Inputs::new(&spec));
            let (oracle, mut tally) = (Oracle::new(spec), Tally::default());
            texts.iter().for_each(|text| tally.add(oracle.tally(text)));
            tallies.push(tally);
        }
    }
    for &event in Event::ALL {
        let counts = tallies.iter().map(|tally| tally.of(event));
        let grammars = counts.clone().filter(|&count| count > 0).count();
        let times: usize = counts.sum();
        println!("{event:?}: {times} times in {grammars} grammars");
        assert!(grammars >= 2 && times >= 15, "too few of {event:?}");
    }
}

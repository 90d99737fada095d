//! Grammars that read on, beside their LR(1) rewrites, and nested decisions at two sizes.

use work::input::mixed;

use crate::timed;

const ROUNDS: usize = 51;
const SIZE: usize = 1_000_000;
const DEPTHS: [usize; 3] = [200, 2_000, 20_000];

/// Each gives a sum that depends on where the sections end.
macro_rules! sections {
    ($module:ident: $($rules:tt)*) => {
        mod $module {
            clr1::grammar! {
                %token Name = r"[a-z]+", Number = r"[0-9]+";
                $($rules)*
                Entry: usize -> name:Name "=" value:Number { name.len() + value.len() };
            }
        }
    };
}

sections! { two_tokens:
    File: usize -> Section | sum:File section:Section { sum + section };
    Section: usize -> name:Name ":" entries:Entries %lookahead { name.len() * entries };
    Entries: usize -> Entry | sum:Entries entry:Entry { sum + entry };
}
sections! { two_tokens_rewritten:
    File: usize -> open:Open { open.0 + open.1 * open.2 };
    Open: (usize, usize, usize)
        -> name:Name ":" entry:Entry { (0, name.len(), entry) }
         | open:Open entry:Entry { (open.0, open.1, open.2 + entry) }
         | open:Open name:Name ":" entry:Entry { (open.0 + open.1 * open.2, name.len(), entry) };
}

mod arrows {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        Values: usize -> Value | sum:Values ";" value:Value { sum + value };
        Value: usize
            -> Name { 1 }
             | Name "=" value:Value { value + 1 }
             | "(" List ")"
             | "(" parameters:Parameters ")" "=>" body:Value { parameters + body };
        List: usize -> Value | sum:List "," value:Value { sum + value };
        Parameters: usize -> Parameter | sum:Parameters "," own:Parameter { sum + own };
        Parameter: usize -> Name %lookahead { 1 } | Name "=" value:Value %lookahead { value + 1 };
    }
}

/// With a cover rule: it takes any list as parameters, and would need a later check.
mod arrows_rewritten {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        Values: usize -> Value | sum:Values ";" value:Value { sum + value };
        Value: usize
            -> Name { 1 }
             | Name "=" value:Value { value + 1 }
             | "(" List ")"
             | "(" parameters:List ")" "=>" body:Value { parameters + body };
        List: usize -> Value | sum:List "," value:Value { sum + value };
    }
}

type Parse = fn(&str) -> Result<usize, clr1::ParseError>;

/// The median of the second's time over the first's, taken in turn.
fn ratio(runs: [(Parse, &str); 2]) -> f64 {
    let time = |(parse, text): (Parse, &str)| timed(|| parse(text).unwrap()).1;
    let mut ratios = [0; ROUNDS].map(|_| runs.map(time)).map(|[first, second]| second / first);
    ratios.sort_by(f64::total_cmp);
    ratios[ROUNDS / 2]
}

pub fn run() {
    let lines = ["width = 1280\n", "id = 7\n", "timeout = 30\n", "\nwindow:\nheight = 720\n"];
    let sections = format!("first: key = 1\n{}", mixed(1, SIZE, &lines));
    let lines = [
        "(left, right) => left;\n",
        "result = (value);\n",
        "name = other;\n",
        "(key = (a, b), c);\n",
    ];
    let values = mixed(1, SIZE, &lines) + "last";
    let contests: [(&str, Parse, Parse, &str); 2] = [
        (
            "Sections: two tokens decide, at each line",
            two_tokens_rewritten::parse,
            two_tokens::parse,
            &sections,
        ),
        (
            "Arrow functions: most lines need readings",
            arrows_rewritten::parse,
            arrows::parse,
            &values,
        ),
    ];
    println!("| Grammar | Times its LR(1) rewrite |\n|---|--:|");
    for (name, rewritten, natural, text) in contests {
        assert_eq!(natural(text), rewritten(text), "{name}");
        println!("| {name} | {:.2} |", ratio([(rewritten, text), (natural, text)]));
    }

    let deep: Parse = |text| arrows::parser().max_depth(usize::MAX).parse(text);
    println!("\n| Nesting | Depth | Times a tenth of that depth |\n|---|--:|--:|");
    for (opener, closer) in [("(a = ", ")"), ("(a = ", ") => a")] {
        let nested = |depth| format!("{}a{}", opener.repeat(depth), closer.repeat(depth));
        for depths in DEPTHS.windows(2) {
            let times = ratio([(deep, &nested(depths[0])), (deep, &nested(depths[1]))]);
            println!("| `{opener}…{closer}` | {} | {times:.1} |", depths[1]);
        }
    }
}

clr1::grammar! {
    use peer_logos::ExprToken as T;

    %extern T {
        "|" = T::Or, "^" = T::Xor, "&" = T::And, "<<" = T::Shl, ">>" = T::Shr,
        "+" = T::Plus, "-" = T::Minus, "*" = T::Star,
        "(" = T::LParen, ")" = T::RParen, ";" = T::Semi, Int: i64 = T::Int(_),
    }

    Program: i64 -> { 0 } | sum:Program value:Or ";" { work::mix(sum, value) };

    Or: i64 -> a:Or "|" b:Xor { a | b } | Xor;
    Xor: i64 -> a:Xor "^" b:And { a ^ b } | And;
    And: i64 -> a:And "&" b:Shift { a & b } | Shift;

    Shift: i64
        -> a:Shift "<<" b:Sum { a.wrapping_shl(b as u32) }
         | a:Shift ">>" b:Sum { a.wrapping_shr(b as u32) }
         | Sum;

    Sum: i64
        -> a:Sum "+" b:Product { a.wrapping_add(b) }
         | a:Sum "-" b:Product { a.wrapping_sub(b) }
         | Product;

    Product: i64 -> a:Product "*" b:Unary { a.wrapping_mul(b) } | Unary;

    Unary: i64
        -> "-" a:Unary { a.wrapping_neg() }
         | "(" Or ")"
         | Int;
}

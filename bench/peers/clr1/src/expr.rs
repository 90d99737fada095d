clr1::grammar! {
    %skip r"[ \t\r\n]+";
    %token Int = r"[0-9]+";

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
         | digits:Int { work::int(digits) };
}

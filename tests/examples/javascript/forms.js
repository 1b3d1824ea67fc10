#!/usr/bin/env node
// Every form of token, for acorn to judge.
<!-- an old comment
/* a
*/ --> another
a-->b; /**/ /***/ /*/ */ a /*   */ ++b //  a
été, $, _1, ゛, a·‍b, \u0061b, a\u{62}, \u{1D4B3}, a.\u0069f, let, static, a.enum;
class A extends B { #a; #\u0062; c() { super.c(#a in this) } }
0, 10, 1_000.0_1e+1_0, .5, 5., 5..a, 1E3, 0xF_f, 0O7_7, 0b1_0, 017.a, 089.5, 0n, 1_0n, 0xFn, a?.5:1;
"\"\x41\u0041\u{10FFFF}\0\
 ", '\'"';
/[/\]]\/(?<a>=)/giu, /=/, /[^]/;
`$ $$ \${ \` {}
`, `$${a}$`, a`\u${b}\x${`${c}`}`;
a =	[a + b - c * d / e % f ** g << h >> i >>> j & k | l ^ m && n || o, p ?? q, !a, ~a, a++, a--, ...a];
a += b -= c *= d /= e %= f **= g <<= h >>= i >>>= j &= k |= l ^= m &&= n ||= o ??= p;
a == b != c === d !== e < f <= g > h >= i instanceof j, a?.b, a => import(a);
var b = void delete new A().b; debugger; throw true || false;

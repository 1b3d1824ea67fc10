// Each slash with a blank on both sides divides, and each r between slashes is a regex.
/r/; a = /r/; a / b / c; f(/r/, a) / 2 / 3; [/r/][0] / 2 / 3; 1 / "" / `` / /r/ / this / null / 2;
a++ / 2 / 3; a
++/r/.lastIndex; typeof /r/; a in /r/; a ? /r/ : /r/; f(.../r/); a => /r/;
a.if (b) / 2 / 3; a.return / 2 / 3; a?.typeof / 2 / 3; a?.(/r/) / 2 / a?.[/r/] / 3;

if (f(a) / 2) /r/; else /r/;
while (a) /r/;
with (a) /r/;
do /r/; while (a) /r/;
for (/r/; {} / 2 / 3; function () {} / 2 / 3) /r/;
for (const of of /r/) of / 2 / 3;
async function waits() { for await (a of await /r/) /r/; }

{} /r/;
{ {} /r/ } /r/;
a = {} / 2 / 3; a = { b: {} / 2 / 3, class: {} / 2 / 3, if() { {} /r/ } } / 2 / 3;
a ? {} / 2 / 3 : {} / 2 / 3;
label: {} /r/;
switch (a) { case b ? c : {} / 2 / 3: {} /r/; default: {} /r/ } /r/;
try {} catch { {} /r/ } finally {} /r/;
outer: for (;;) { break outer
/r/; continue
/r/; break
a / 2 / 3 }

function declared(a = function () {} / 2 / 3) {} /r/;
a = function named({ b } = {}) {} / 2 / 3;
a = async function () {} / 2 / 3;
async function declaredToo() {} /r/;
a = async
function afterAName() {} /r/;
a = () => {}
/r/;
class Declared extends f({}) { static { {} /r/ } } /r/;
a = class {} / 2 / class Named extends {}.b {} / 3;
function returns() { return /r/; return {} / 2 / 3; return
{} /r/; return
function inner() {} /r/ }

yield / 2 / 3; async / 2 / 3;
function* generates() { if (a) { f(yield /r/) } function plain() { yield / 2 / 3 } yield
{} /r/ }
a = { *b() {}, c() { yield / 2 / 3 } };

`${/r/}/${{} / 2 / `${a / 2}` / 3}${() => { {} /r/ }}` / 2 / 3;

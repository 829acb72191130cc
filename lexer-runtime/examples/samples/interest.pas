PROGRAM Interest;
{ Compound interest, year by year. }
const Rate = 2.5E-2;
var Year: 1..30; Balance: real;
Begin
  balance := 1e3;
  for year := 1 to $1E do (* the café's savings *)
    if Balance <= 2000.0 then BALANCE := Balance * (1 + Rate);
  if balance <> 0 then writeln('It''s ', balance)
END.

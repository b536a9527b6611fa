%grmtools{yacckind: Grmtools}
%epp "+" "a plus"
%%
Start -> lrpar::Node:
      Empty "WORD" { format!("{$1}", $span, $3, $name) }
    | "+" "LINE" "MISSING" { todo!() }
    ;
Empty -> (): { } ;

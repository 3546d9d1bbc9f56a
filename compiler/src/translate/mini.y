/* The grammar of mini, in both of its notations.
 *
 * An action is the name of a Rust method. `Backpatching::or` is in backpatching.rs,
 * `Loops::for_statement` in loops.rs, and so on. A method gets the values of its
 * rule's symbols, and then whatever its parentheses name: `@1` is where the first symbol stands
 * in the source, and `$1` lends a value to a mid-rule action. A rule without an action hands on its
 * one value, and `{}` makes an empty one. A method of `Warnings`, after a `;`, only takes note of
 * where things stand: the translation is the same without it.
 *
 * The one-letter nonterminals are those of the Dragon Book's section 6.7.
 */

%token <Symbol> NAME "name"
%token <u32> INTEGER "integer"
%token REAL "real" CHARACTER "character" STRING "string" TRUE "true" FALSE "false"
%token <Header> INCLUDE "#include"
%token <Specifier> TYPE "type"
%token STRUCT "struct" RECORD "record" ENUM "enum" SIZEOF "sizeof" ARROW "->" ELLIPSIS "..."
%token <Relation> RELATION "rel" EQUALITY "eq"
%token <Operator> ADDITIVE "add" MULTIPLICATIVE "mul" SHIFT "shift" COMPOUND "op=" STEP "step"
%token AND "&&" OR "||"
%token IF "if" ELSE "else" WHILE "while" DO "do" FOR "for" SWITCH "switch" CASE "case" DEFAULT "default"
%token BREAK "break" CONTINUE "continue" GOTO "goto" RETURN "return"

/* Only syntax/pseudocode/ and syntax/exercise/ make these tokens, so the C notation stays strict. */
%token PSEUDO_IF "IF" THEN "then" PSEUDO_WHILE "WHILE" PSEUDO_DO "DO" PSEUDO_FOR "FOR"
%token <Operator> TO "to"
%token REPEAT "repeat" UNTIL "until" NOT "not" XOR "xor" POWER "↑"

/* Put in front of an input that is a condition and nothing else. */
%token LONE_CONDITION

/* An `else` belongs to the nearest `if`. */
%precedence NO_ELSE
%precedence "else" "type" "struct" "record" "enum"

%left "||" "xor"
%left "&&"
%precedence "not"
%left '|'
%left '^'
%left '&'
%left "eq"
%left "rel"
%left "shift"
%left "add"
%left '*' "mul"
%precedence UNARY
%right "↑"
%precedence "step" '[' '.' "->"

%type <List> top_level units unit function body L S D N ending for_start for_step
%type <Condition> B logical condition for_test
%type <Index> M
%type <Expr> expression E commas
%type <Element> subscripts
%type <Arm> arm
%type <Address> strings
%type <u32> arguments dimensions abstract grouped rest
%type <Mark> mark size_of
%type <Option<Number>> constant
%type <Counter> counter
%type <CountedLoop> counted_loop
%type <Specifiers> specifiers specifier
%type <Base> type declarators members
%type <Type> type_name record_head
%type <i32> enumerators
%type <bool> star
%type <Declarator> declarator direct function_declarator function_direct
%type <Declared> declared

%%

P: top_level                                    { Backpatching::program(@1) }
 | LONE_CONDITION expression                    { Backpatching::lone_condition }
 ;

top_level: %empty                               {}
         | units
         | ending
         | units M ending                       { Backpatching::sequence }
         ;

units: units M unit                             { Backpatching::sequence }
     | unit
     ;

unit: S | D | function ;

/* Statements */

S: ';'                                          { Backpatching::empty_statement; Warnings::lone_semicolon(@1) }
 | expression ';'                               { Backpatching::expression_statement(@1) }
 | commas ';'                                   { Backpatching::expression_statement(@1) }
 | '{' scope body '}'                           { Declarations::block(@$) }
 | "if" '(' condition ')' M S %prec NO_ELSE     { Backpatching::if_statement; Warnings::body(@1, @6) }
 | "if" '(' condition ')' M S "else" N M S      { Backpatching::if_else_statement; Warnings::else_branch(@1, @7, @10) }
 | "while" loop M '(' condition ')' M S         { Backpatching::while_statement; Warnings::body(@1, @8) }
 | "do" loop M S "while" M '(' condition ')' ';'  { Loops::do_statement }
 | "for" loop for_scope '(' for_start M for_test ';' M for_step ')' M S  { Loops::for_statement; Warnings::body(@1, @13) }
 | "switch" '(' selector ')' S                  { Jumps::switch_statement }
 | "break" ';'                                  { Jumps::break_statement(@$); Warnings::jump(@$) }
 | "continue" ';'                               { Jumps::continue_statement(@$); Warnings::jump(@$) }
 | "goto" NAME ';'                              { Jumps::goto_statement(@2); Warnings::jump(@$) }
 | label S                                      { Jumps::labelled_statement }
 | "return" ';'                                 { Functions::return_nothing(@$); Warnings::jump(@$) }
 | "return" expression ';'                      { Functions::return_value(@2); Warnings::jump(@$) }
 | "return" commas ';'                          { Functions::return_value(@2); Warnings::jump(@$) }
 | own_scope declarators ';'                    { Declarations::declaration_as_body; Warnings::declaration_body(@2) }

 | "IF" condition "then" M S %prec NO_ELSE      { Backpatching::if_statement; Warnings::body(@1, @5) }
 | "IF" condition "then" M S "else" N M S       { Backpatching::if_else_statement; Warnings::else_branch(@1, @6, @9) }
 | "WHILE" loop M condition "DO" M S            { Backpatching::while_statement; Warnings::body(@1, @7) }
 | "do" loop M S "WHILE" M condition ';'        { Loops::do_statement }
 | "repeat" loop M body "until" M condition ';' { Loops::repeat_statement }
 | counted_loop "DO" loop M S                   { Loops::counted_statement; Warnings::body(@1, @5) }

 /* Rules with `error` serve `--recovery productions`. */
 | error ';'                                    {}
 ;

body: %empty                                    {}
    | L
    | ending
    | L M ending                                { Backpatching::sequence }
    ;

L: L M S                                        { Backpatching::sequence }
 | L M D                                        { Backpatching::sequence }
 | S
 | D
 ;

M: %empty                                       { Backpatching::marker } ;

/* The book has N before `else`, where it would conflict with reducing the shorter `if`. */
N: %empty                                       { Backpatching::jump_marker } ;

loop: %empty                                    { Loops::enter_loop } ;

scope: %empty                                   { Declarations::open_scope } ;

/* Its low precedence leaves this only the declarations that are no D: the body of an `if` or a loop. */
own_scope: %empty %prec NO_ELSE                 { Declarations::open_scope } ;

for_scope: %empty                               { Declarations::open_for_scope } ;

for_start: ';'                                  {}
         | expression ';'                       { Backpatching::expression_statement(@1) }
         | commas ';'                           { Backpatching::expression_statement(@1) }
         | declarators ';'                      { Declarations::counters }
         ;

for_test: %empty                                { Backpatching::always }
        | condition
        ;

for_step: %empty                                { Backpatching::jump_marker }
        | expression                            { Loops::for_step(@1) }
        | commas                                { Loops::for_step(@1) }
        ;

counter: "FOR" NAME '=' expression              { Loops::counter(@2, @4) } ;

counted_loop: counter "to" M expression         { Loops::limit(@4) } ;

selector: expression                            { Jumps::selector(@1) }
        | commas                                { Jumps::selector(@1) }
        ;

label: NAME ':'                                 { Jumps::label(@1) }
     | "case" constant ':'                      { Jumps::case(@$) }
     | "default" ':'                            { Jumps::default_case(@$) }
     ;

/* What may stand only at the end of a block. */
ending: label                                   {}
      | label ending                            { Jumps::labelled_statement }
      | error                                   {}
      ;

/* Conditions and expressions */

condition: expression                           { Expressions::condition(@1); Warnings::tested(@1) }
         | commas                               { Expressions::condition(@1) }
         | error                                { Backpatching::always }
         ;

expression: E
          | logical                             { Expressions::jumps }
          | E '=' expression                    { Assignments::assign(@1, @3); Warnings::assignment(@$, @2) }
          | E "op=" expression                  { Assignments::assign_with(@1, @3) }
          | B '?' M arm ':' M expression        { Choices::choice(@7) }
          ;

arm: expression                                 { Choices::first_arm(@1) }
   | commas                                     { Choices::first_arm(@1) }
   ;

/* C's comma operator. Each place that allows it says so, which spares all other expressions a reduction. */
commas: effects expression                      { Expressions::last_of_commas(@2) } ;

effects: expression ','                         { Expressions::effect(@1) }
       | effects expression ','                 { Expressions::effect(@2) }
       ;

B: E                                            { Expressions::condition(@1); Warnings::tested(@1) }
 | logical
 ;

logical: B "||" M B                             { Backpatching::or }
       | B "&&" M B                             { Backpatching::and }
       | "not" B                                { Backpatching::not }
       ;

/* A left operand takes its final form, by `operand`, before the right one emits any code. */
E: E "eq" { Expressions::operand($1, @1) } E    { Expressions::comparison(@1, @4); Warnings::equality(@1, @$) }
 | E "rel" { Expressions::operand($1, @1) } E   { Expressions::comparison(@1, @4); Warnings::ordering(@1, @$) }
 | E "add" { Expressions::operand($1, @1) } E   { Expressions::arithmetic(@1, @4) }
 | E "mul" { Expressions::operand($1, @1) } E   { Expressions::arithmetic(@1, @4) }
 | E '*' { Expressions::operand($1, @1) } E     { Expressions::product(@1, @4) }
 | E "shift" { Expressions::operand($1, @1) } E { Expressions::arithmetic(@1, @4) }
 | E '&' { Expressions::operand($1, @1) } E     { Expressions::bit_and(@1, @4) }
 | E '^' { Expressions::operand($1, @1) } E     { Expressions::bit_xor(@1, @4) }
 | E '|' { Expressions::operand($1, @1) } E     { Expressions::bit_or(@1, @4) }
 | '!' E %prec UNARY                            { Expressions::negation(@2) }
 | "add" E %prec UNARY                          { Expressions::sign(@2) }
 | '~' E %prec UNARY                            { Expressions::complement(@2) }
 | '(' type_name ')' E %prec UNARY              { Expressions::cast(@2, @4) }
 | "step" E %prec UNARY                         { Assignments::prefix_step(@2) }
 | E "step"                                     { Assignments::postfix_step(@1) }
 | '(' expression ')'                           { Expressions::parenthesised }
 | '(' commas ')'                               { Expressions::parenthesised }
 | NAME %prec UNARY                             { Places::variable(@1) }
 | subscripts ']' %prec UNARY                   { Subscripts::element(@$) }
 | E '.' NAME                                   { Places::field(@1, @2, @3) }
 | E "->" NAME                                  { Places::field_through(@1, @2, @3) }
 | '*' E %prec UNARY                            { Places::dereference(@1, @2) }
 | '&' E %prec UNARY                            { Places::address(@2) }
 | NAME '(' ')'                                 { Calls::call_without_arguments(@1) }
 | NAME '(' arguments ')'                       { Calls::call(@1) }
 | size_of E %prec UNARY                        { Constants::size_of_expression(@2) }
 | size_of '(' type_name ')' %prec UNARY        { Constants::size_of_type(@3) }
 | INTEGER                                      { Literals::integer(@1) }
 | REAL                                         { Literals::real(@1) }
 | CHARACTER                                    { Literals::character(@1) }
 | strings                                      { Literals::string }
 | "true"                                       { Literals::truth }
 | "false"                                      { Literals::falsehood }
 ;

subscripts: NAME '[' expression                 { Subscripts::first_subscript(@1, @3) }
          | E '[' { Subscripts::base($1, @1) } expression  { Subscripts::subscript(@1, @4) }
          | subscripts ',' expression           { Subscripts::next_subscript(@1, @3) }
          | subscripts ']' '[' expression       { Subscripts::next_subscript(@1, @4) }
          ;

arguments: expression                           { Calls::first_argument(@1) }
         | arguments ',' expression             { Calls::next_argument(@3) }
         ;

strings: STRING                                 { Literals::first_string(@1) }
       | strings STRING                         { Literals::next_string(@2) }
       ;

/* The code of these is emitted as usual, and then taken back to the mark. */
mark: %empty                                    { Constants::mark } ;

size_of: "sizeof"                               { Constants::mark } ;

constant: mark expression                       { Constants::constant(@2) } ;

/* Declarations */

D: declarators ';'                              { Declarations::declaration; Warnings::declaration_end(@2) }
 | type ';'                                     { Records::tag_alone(@2) }
 | "#include"                                   { Calls::include(@1) }
 | label D                                      { Jumps::labelled_statement }
 ;

declarators: declared                           { Declarations::uninitialised }
           | declared '=' { Initialisers::begin_initialiser($1) } initialiser  { Initialisers::initialised }
           | type function_declarator           { Functions::prototype }
           | declarators ',' function_declarator  { Functions::prototype }
           ;

declared: type declarator                       { Declarations::declare }
        | declarators ',' declarator            { Declarations::declare }
        ;

initialiser: expression                         { Initialisers::initial_value(@1) }
           | open_list initialisers '}'         { Initialisers::close_list }
           | open_list initialisers ',' '}'     { Initialisers::close_list }
           | open_list '}'                      { Initialisers::close_list }
           ;

open_list: '{'                                  { Initialisers::open_list(@1) } ;

initialisers: initialiser | initialisers ',' initialiser ;

/* Types */

type: specifiers                                { BaseTypes::base_type(@1) }
    | specifiers dimensions                     { BaseTypes::array_type(@1) }
    ;

specifiers: specifier
          | specifiers specifier                { BaseTypes::combine(@1, @2) }
          ;

specifier: "type"                               { BaseTypes::word(@1) }
         | "struct" NAME                        { Records::tagged(@2) }
         | record_head '{' fields '}'           { Records::end_record(@$) }
         | "enum" NAME                          { Enumerations::named }
         | enum_head '{' enumerators '}'        { Enumerations::listed }
         | enum_head '{' enumerators ',' '}'    { Enumerations::listed }
         ;

record_head: "struct" NAME                      { Records::begin_tagged(@2) }
           | "struct"                           { Records::begin_struct }
           | "record"                           { Records::begin_record }
           ;

fields: members ';'                             { Records::field_declaration }
      | fields members ';'                      { Records::field_declaration }
      ;

members: type declarator                        { Records::member }
       | members ',' declarator                 { Records::member }
       ;

enum_head: "enum"
         | "enum" NAME                          { Enumerations::tag }
         ;

enumerators: NAME                               { Enumerations::first(@1) }
           | NAME '=' constant                  { Enumerations::first_given(@1) }
           | enumerators ',' NAME               { Enumerations::next(@3) }
           | enumerators ',' NAME '=' constant  { Enumerations::next_given(@3) }
           ;

/* A declarator stacks up what makes its name's type from the base type, and counts it. */
declarator: direct
          | star declarator                     { Declarators::pointer }
          ;

direct: NAME                                    { Declarators::declared_name(@1) }
      | '(' declarator ')'
      | direct dimension                        { Declarators::array }
      ;

function_declarator: function_direct
                   | star function_declarator   { Declarators::pointer }
                   ;

function_direct: direct '(' parameters ')'      { Declarators::function }
               | '(' function_declarator ')'
               | function_direct dimension      { Declarators::array }
               ;

star: '*'                                       {}
    | star "type"                               { Declarators::qualified(@2) }
    ;

dimension: '[' mark expression ']'              { Declarators::size(@3) }
         | '[' ']'                              { Declarators::no_size }
         ;

dimensions: dimension                           { Declarators::one }
          | dimensions dimension                { Declarators::one_more }
          ;

/* The same with no name, as in `(int (*)[3])`. */
type_name: type                                 { Declarators::plain_type(@1) }
         | type abstract                        { Declarators::derived_type(@$) }
         ;

abstract: star                                  { Declarators::lone_pointer }
        | star rest                             { Declarators::unnamed_pointer }
        | grouped
        ;

grouped: '(' rest ')'
       | grouped dimension                      { Declarators::one_more }
       ;

rest: abstract | dimensions ;

/* Functions */

function: header '{' <List>{ Functions::begin_function } body '}'  { Functions::end_function(@5) } ;

header: type function_declarator                { Functions::header }
      | NAME '(' ')'                            { Functions::bare_header(@1) }
      | NAME '(' parameter_list ')'             { Functions::untyped_header(@1) }
      ;

parameters: %empty                              { Parameters::none }
          | parameter_list                      { Parameters::fixed }
          | parameter_list ',' "..."            { Parameters::variadic }
          ;

parameter_list: parameter_scope parameter | parameter_list ',' parameter ;

parameter_scope: %empty                         { Parameters::begin } ;

parameter: type declarator                      { Parameters::parameter }
         | type function_declarator             { Parameters::parameter }
         | type                                 { Parameters::unnamed(@1) }
         | type abstract                        { Parameters::unnamed_derived(@$) }
         ;

/* Operators that only exercises have */

E: E "↑" { Expressions::operand($1, @1) } E     { Expressions::power(@1, @4) } ;

logical: B "xor" <Address>{ Expressions::truth_of($1) } B  { Expressions::exclusive_or } ;

/* lrgen makes the parser fastest for the moves that this sentence needs. */
/* %sample
   name = name add name * integer;
   while (name rel name add integer && name eq name) {
       if (name rel integer || !(name eq name * name)) name = (name add name) * name;
       if (name rel name) { name = name add integer; name = name; } else { name = name * name add name; }
       name = name add name mul integer add name;
   }
   if (name eq name add name && name rel integer) { name = integer; name = name add (name add integer); }

   type struct name { type name; type *name, name[integer]; };
   type name(type *name, type name) {
       type name = integer, name;
       for (name = integer; name rel name; name step)
           name[name] op= name->name * name(name, name->name.name);
       if (name) return name(string, &name);
       return name->name;
   }
*/

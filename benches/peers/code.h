/* Instructions and lists for the flex and Bison translator. */
#pragma once
#include <stdio.h>

/* The relations come first: they are the conditional jumps. */
enum { LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL,
       ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, COPY, GOTO, HALT };

enum { OPEN = -1 };
typedef struct { int first, last; } List;
typedef struct { List truelist, falselist; } Condition;
#define NO_JUMPS ((List){OPEN, OPEN})

extern int nextinstr;

/* An address is the number of a name or a literal, or minus the number of a temporary. */
int intern(const char *text, int length);
int compute(int operation, int left, int right);
void emit(int operation, int result, int left, int right);

List open_jump(int operation, int left, int right);
List merge(List one, List other);
void backpatch(List list, int target);

void write_listing(void);
void fail(const char *message);

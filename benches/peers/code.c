#include "code.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_NUMBER = 100, WORD_SLOTS = 1 << 14, LONGEST_WORD = 15 };

/* Copying the whole of a short text is faster than copying its length. */
typedef struct { char bytes[LONGEST_WORD]; unsigned char length; } Word;

/* A jump's `result` is its target or, while it is open, the next jump of its list. */
typedef struct { int operation, result, left, right; } Instruction;

static Word words[WORD_SLOTS];
static Instruction *instructions;
static int capacity, temporary_count, word_count;
int nextinstr;

void fail(const char *message) {
    fprintf(stderr, "translator: %s\n", message);
    exit(1);
}

int intern(const char *text, int length) {
    unsigned hash = 5381;
    for (int index = 0; index < length; index++) hash = hash * 33 ^ (unsigned char)text[index];
    for (;; hash++) {
        Word *word = &words[hash % WORD_SLOTS];
        if (word->length == length && memcmp(word->bytes, text, length) == 0) return word - words;
        if (word->length == 0) {
            if (length > LONGEST_WORD || ++word_count == WORD_SLOTS) fail("a name is too long, or one too many");
            memcpy(word->bytes, text, length);
            word->length = length;
            return word - words;
        }
    }
}

void emit(int operation, int result, int left, int right) {
    if (nextinstr == capacity) {
        capacity = 2 * capacity + 256;
        instructions = realloc(instructions, capacity * sizeof(Instruction));
        if (!instructions) fail("out of memory");
    }
    instructions[nextinstr++] = (Instruction){operation, result, left, right};
}

int compute(int operation, int left, int right) {
    int temporary = -++temporary_count;
    emit(operation, temporary, left, right);
    return temporary;
}

List open_jump(int operation, int left, int right) {
    emit(operation, OPEN, left, right);
    return (List){nextinstr - 1, nextinstr - 1};
}

List merge(List one, List other) {
    if (one.first == OPEN || other.first == OPEN) return one.first == OPEN ? other : one;
    instructions[one.last].result = other.first;
    return (List){one.first, other.last};
}

void backpatch(List list, int target) {
    while (list.first != OPEN) {
        Instruction *jump = &instructions[list.first];
        list.first = jump->result;
        jump->result = target;
    }
}

#define WORD(text) {text, sizeof text - 1}

static const Word SIGNS[] = {WORD(" < "), WORD(" <= "), WORD(" > "), WORD(" >= "), WORD(" == "), WORD(" != "),
                             WORD(" + "), WORD(" - "), WORD(" * "), WORD(" / "), WORD(" % ")};

static char *put_word(char *end, Word word) {
    memcpy(end, &word, sizeof word);
    return end + word.length;
}

static char *put_number(char *end, unsigned number) {
    char digits[20], *first = digits + 10;
    do *--first = '0' + number % 10; while (number /= 10);
    memcpy(end, first, 10);
    return end + (digits + 10 - first);
}

static char *put_address(char *end, int address) {
    if (address >= 0) return put_word(end, words[address]);
    *end = 't';
    return put_number(end + 1, -address);
}

static char *put_instruction(char *end, Instruction instruction) {
    int operation = instruction.operation;
    if (operation == HALT) return put_word(end, (Word)WORD("halt"));
    if (operation == GOTO) return put_number(put_word(end, (Word)WORD("goto ")), FIRST_NUMBER + instruction.result);
    if (operation < ADD) end = put_word(end, (Word)WORD("if "));
    else end = put_word(put_address(end, instruction.result), (Word)WORD(" = "));
    end = put_address(end, instruction.left);
    if (operation == COPY) return end;
    end = put_address(put_word(end, SIGNS[operation]), instruction.right);
    return operation < ADD ? put_number(put_word(end, (Word)WORD(" goto ")), FIRST_NUMBER + instruction.result) : end;
}

void write_listing(void) {
    enum { BATCH = 1 << 16, LONGEST_LINE = 128 };
    static char text[BATCH + LONGEST_LINE];
    char *end = text;
    for (int index = 0; index < nextinstr; index++) {
        end = put_word(put_number(end, FIRST_NUMBER + index), (Word)WORD(": "));
        end = put_instruction(end, instructions[index]);
        *end++ = '\n';
        if (end - text >= BATCH || index == nextinstr - 1) {
            fwrite(text, 1, end - text, stdout);
            end = text;
        }
    }
}

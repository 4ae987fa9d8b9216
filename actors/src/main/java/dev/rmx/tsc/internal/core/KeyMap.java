package dev.rmx.tsc.internal.core;

import dev.rmx.nucleus.Semaphore;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What each control character does at one terminal. */
final class KeyMap {
    static final int ESC = 0x1B;
    private static final int DEL = 0x7F;

    /** The 32 control codes, then DEL. */
    private final KeyFunction[] functions = new KeyFunction[33];

    /** The signal characters, which do nothing else. */
    final Map<Integer, Semaphore> signals = new HashMap<>();

    KeyMap() {
        Arrays.fill(functions, KeyFunction.NONE);
        assign(control('S'), KeyFunction.STOP);
        assign(control('Q'), KeyFunction.START);
        assign(control('O'), KeyFunction.DISCARD);
        assign(control('W'), KeyFunction.SCROLL_PAGE);
        assign(control('T'), KeyFunction.SCROLL_LINE);
        assign(control('U'), KeyFunction.EMPTY_TYPE_AHEAD);
        assign(ESC, KeyFunction.ESCAPE);
        assign('\r', KeyFunction.NEW_LINE);
        assign('\n', KeyFunction.NEW_LINE);
        assign(control('Z'), KeyFunction.END_LINE);
        assign(control('P'), KeyFunction.LITERAL);
        assign(DEL, KeyFunction.RUBOUT);
        assign(control('X'), KeyFunction.CANCEL);
        assign(control('R'), KeyFunction.REPRINT);
    }

    static void check(int key) {
        if (!isControl(key)) {
            throw new IllegalArgumentException("a control character is 0 to 31 or 127, not " + key);
        }
    }

    static boolean isControl(int key) {
        return (key >= 0 && key < ' ') || key == DEL;
    }

    /** Where the run of printable ASCII that starts at {@code from} ends, looking no further than {@code limit}. */
    static int endOfPlain(byte[] keys, int from, int limit) {
        int end = from;
        while (end < limit && keys[end] >= ' ' && keys[end] != DEL) {
            end++;
        }
        return end;
    }

    void assign(int key, KeyFunction function) {
        functions[Math.min(key, ' ')] = function;
    }

    KeyFunction of(int key) {
        return isControl(key) ? functions[Math.min(key, ' ')] : KeyFunction.NONE;
    }

    private static int control(char letter) {
        return letter & 0x1F;
    }
}

package dev.rmx.tsc.internal.core;

import java.util.List;

/**
 * One row of table F-5 with its parameters. A compound sequence is several.
 *
 * @param first a count, a selector, or a column from 1
 * @param second a screen row from 1, for CUP and CPR
 */
record Action(int row, int first, int second) {
    /** Stands for a selector that the table does not have. */
    static final int UNLISTED = -1;

    static final int HTS = 0;
    static final int RIS = 1;
    static final int CUF = 2;
    static final int CUB = 3;
    static final int CUU = 4;
    static final int CUD = 5;
    static final int CUP = 6;
    static final int CPR = 7;
    static final int CBT = 8;
    static final int CHA = 9;
    static final int CHT = 10;
    static final int CTC = 11;
    static final int DA = 18;
    static final int DSR = 19;
    static final int TBC = 20;
    static final int RESERVED = 40;
    static final int RM = 41;
    static final int SM = 62;
    static final int ROWS = 83;

    /** The final byte of each row below 40 whose parameter is a count, at the row's number. */
    private static final String COUNTED = "  CDAB  Z I              PMX      @LUVTS";

    /** What a sequence asks for; nothing if the table does not have it. */
    static List<Action> of(Sequence sequence, boolean rowFirst) {
        int last = sequence.finalByte();
        int size = sequence.parameters().size();
        if (size == 0) {
            return sequence.bytes().size() == 2 && (last == 'H' || last == 'c')
                    ? one(last == 'H' ? HTS : RIS, 1)
                    : List.of();
        }
        int first = sequence.parameters().get(0);
        return switch (last) {
            case 'H', 'R' -> size > 2 ? List.of() : position(last == 'H' ? CUP : CPR, sequence, rowFirst);
            case 'W' -> selected(CTC, 6, sequence);
            case 'g' -> selected(TBC, 4, sequence);
            case 'J' -> selected(28, 2, sequence);
            case 'K' -> selected(31, 2, sequence);
            case 'l' -> selected(RM, 20, sequence);
            case 'h' -> selected(SM, 20, sequence);
            case 'c' -> size == 1 && first == 0 ? one(DA, 0) : List.of();
            case 'n' -> size == 1 && first == 6 ? one(DSR, 6) : List.of();
            default -> {
                int row = last == 'G' ? CHA : COUNTED.indexOf(last);
                yield size == 1 && row >= 0 ? one(row, Math.max(1, first)) : List.of();
            }
        };
    }

    /** How often a translation is sent. */
    int repeats() {
        return row < COUNTED.length() && COUNTED.charAt(row) != ' ' ? first : 1;
    }

    private static List<Action> one(int row, int parameter) {
        return List.of(new Action(row, parameter, 0));
    }

    private static List<Action> position(int row, Sequence sequence, boolean rowFirst) {
        List<Integer> given = sequence.parameters();
        int first = Math.max(1, given.get(0));
        int second = given.size() > 1 ? Math.max(1, given.get(1)) : 1;
        return List.of(rowFirst ? new Action(row, second, first) : new Action(row, first, second));
    }

    private static List<Action> selected(int firstRow, int lastSelector, Sequence sequence) {
        return sequence.parameters().stream()
                .map(selector -> new Action(selector > lastSelector ? UNLISTED : firstRow + selector, selector, 0))
                .toList();
    }
}

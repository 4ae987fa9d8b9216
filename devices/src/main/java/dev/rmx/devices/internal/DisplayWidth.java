package dev.rmx.devices.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The columns that a terminal gives a code point. The JDK knows the marks but not East Asian widths, and JLine, which
 * knows both, is optional; its table checks this one in the tests.
 */
final class DisplayWidth {
    /** Unicode 14's wide and full-width ranges, joined across unassigned code points and marks. */
    private static final String WIDE = """
            1100-115F 231A-231B 2329-232A 23E9-23EC 23F0 23F3 25FD-25FE 2614-2615 2648-2653 267F 2693 26A1 26AA-26AB
            26BD-26BE 26C4-26C5 26CE 26D4 26EA 26F2-26F3 26F5 26FA 26FD 2705 270A-270B 2728 274C 274E 2753-2755 2757
            2795-2797 27B0 27BF 2B1B-2B1C 2B50 2B55 2E80-303E 3041-3247 3250-4DBF 4E00-A4C6 A960-A97C AC00-D7A3
            F900-FAFF FE10-FE6B FF01-FF60 FFE0-FFE6 16FE0-1B2FB 1F004 1F0CF 1F18E 1F191-1F19A 1F200-1F320 1F32D-1F335
            1F337-1F37C 1F37E-1F393 1F3A0-1F3CA 1F3CF-1F3D3 1F3E0-1F3F0 1F3F4 1F3F8-1F43E 1F440 1F442-1F4FC 1F4FF-1F53D
            1F54B-1F54E 1F550-1F567 1F57A 1F595-1F596 1F5A4 1F5FB-1F64F 1F680-1F6C5 1F6CC 1F6D0-1F6D2 1F6D5-1F6DF
            1F6EB-1F6EC 1F6F4-1F6FC 1F7E0-1F7F0 1F90C-1F93A 1F93C-1F945 1F947-1F9FF 1FA70-1FAFF 20000-3FFFD""";

    /** Each range's first code point, and the one after its last. */
    private static final int[] WIDE_BOUNDS = Arrays.stream(WIDE.split("\\s+"))
            .map(range -> range.split("-", -1))
            .flatMapToInt(ends ->
                    IntStream.of(Integer.parseInt(ends[0], 16), Integer.parseInt(ends[ends.length - 1], 16) + 1))
            .toArray();

    private static final int FIRST_MARK = 0x300;

    private DisplayWidth() {}

    static int of(int codePoint) {
        if (codePoint < FIRST_MARK) {
            return 1;
        }
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || type == Character.FORMAT
                || isHangulVowelOrFinal(codePoint)) {
            return 0;
        }
        int found = Arrays.binarySearch(WIDE_BOUNDS, codePoint);
        int boundsPassed = found >= 0 ? found + 1 : -found - 1;
        return boundsPassed % 2 == 1 ? 2 : 1;
    }

    /** These are drawn inside the syllable that the letter before them began. */
    private static boolean isHangulVowelOrFinal(int codePoint) {
        return (codePoint >= 0x1160 && codePoint <= 0x11FF) || (codePoint >= 0xD7B0 && codePoint <= 0xD7FF);
    }
}

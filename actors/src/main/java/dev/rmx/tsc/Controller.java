package dev.rmx.tsc;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The devices whose unit status words appendix C explains. */
public enum Controller {
    TERMINAL,
    ISBC_204,
    ISBC_206,
    ISBC_208,
    ISBC_215;

    private static final int SOFT = 1;
    private static final int HARD = 2;

    private static final List<String> CLASSES = List.of(
            "IO$UNCLASS: unclassified error",
            "IO$SOFT: soft error, already retried",
            "IO$HARD: hard error",
            "IO$OPRINT: the operator must intervene",
            "IO$WRPROT: write-protected volume");

    // Each lists the meanings of the bits from 15 down.
    private static final String SOFT_215 =
            "seek error,cylinder address miscompare,drive fault,ID field ECC error,data field ECC error,,,,sector not found";
    private static final String HARD_215 = "invalid address,sector not found,invalid command,no index,diagnostic fault,"
            + "illegal sector size,end of media,illegal format type,seek in progress,ROM error,RAM error";
    private static final List<String> SOFT_208 = List.of(
            ",,seek end,equipment check,not ready",
            "end of cylinder,,CRC error in ID field,over-run,,sector not found,not writeable,missing address mark",
            ",deleted data mark,CRC error in data field,wrong cylinder in ID field,,,wrong cylinder in ID field,"
                    + "missing data address mark");
    private static final List<String> ENDINGS_208 =
            List.of("normal termination", "abnormal termination", "invalid command", "ready state changed");

    /** A unit status word in words, such as "IO$HARD: hard error; no index". */
    public String describe(int unitStatus) {
        int kind = unitStatus & 0xF;
        int register = (unitStatus >> 4) & 0xF;
        int high = (unitStatus >> 8) & 0xFF;
        Set<String> parts = new LinkedHashSet<>();
        parts.add(kind < CLASSES.size() ? CLASSES.get(kind) : "unknown error class " + kind);
        if (this == ISBC_204 || this == ISBC_206) {
            parts.add(String.format(Locale.ROOT, "controller result byte %03XH", high));
        } else if (this == ISBC_215 && (kind == SOFT || kind == HARD)) {
            addBits(parts, unitStatus, kind == SOFT ? SOFT_215 : HARD_215);
        } else if (this == ISBC_208 && kind == SOFT && register < SOFT_208.size()) {
            if (register == 0) {
                parts.addAll(List.of(ENDINGS_208.get(high >> 6), "unit " + (high & 3), "head " + ((high >> 2) & 1)));
            }
            addBits(parts, unitStatus, SOFT_208.get(register));
        }
        return String.join("; ", parts);
    }

    private static void addBits(Set<String> parts, int word, String meanings) {
        int bit = 0x8000;
        for (String meaning : meanings.split(",", -1)) {
            if ((word & bit) != 0 && !meaning.isEmpty()) {
                parts.add(meaning);
            }
            bit >>= 1;
        }
    }
}

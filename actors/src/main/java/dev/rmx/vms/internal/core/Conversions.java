package dev.rmx.vms.internal.core;

import akka.util.ByteString;

/** Upper case and 7-bit stand-ins, for characters of one byte and of several. */
final class Conversions {
    /** The stand-ins for A0 to FF. */
    private static final String FALLBACK = " !cL_Y|S\"Ca<--R-" + "o+23'uP.,1o>___?" + "AAAAAAACEEEEIIII"
            + "DNOOOOOxOUUUUY_s" + "aaaaaaaceeeeiiii" + "dnooooo/ouuuuy_y";

    private Conversions() {}

    /** Also for the accented letters of the multinational set. */
    static int upper(int character) {
        boolean accented = character >= 0xE0 && character <= 0xFD && character != 0xF7;
        return accented || (character >= 'a' && character <= 'z') ? character - 0x20 : character;
    }

    /** For one UTF-8 sequence. A malformed one stays as it is, and so does a letter whose capital is longer. */
    static ByteString upper(ByteString sequence) {
        int letter = sequence.utf8String().codePointAt(0);
        int capital = Character.toUpperCase(letter);
        ByteString converted = ByteString.fromString(Character.toString(capital));
        return capital == letter || converted.size() > sequence.size() ? sequence : converted;
    }

    static int fallback(int codePoint) {
        return codePoint >= 0xA0 && codePoint <= 0xFF ? FALLBACK.charAt(codePoint - 0xA0) : '_';
    }
}

package dev.rmx.vms.internal.core;

/** The control characters that the driver knows. */
public final class Ascii {
    public static final int CTRL_A = 0x01;
    public static final int CTRL_B = 0x02;
    public static final int CTRL_C = 0x03;
    public static final int CTRL_D = 0x04;
    public static final int CTRL_E = 0x05;
    public static final int CTRL_F = 0x06;
    public static final int BEL = 0x07;
    public static final int BS = 0x08;
    public static final int TAB = 0x09;
    public static final int LF = 0x0A;
    public static final int FF = 0x0C;
    public static final int CR = 0x0D;
    public static final int CTRL_O = 0x0F;
    public static final int CTRL_Q = 0x11;
    public static final int CTRL_R = 0x12;
    public static final int CTRL_S = 0x13;
    public static final int CTRL_U = 0x15;
    public static final int CTRL_X = 0x18;
    public static final int CTRL_Y = 0x19;
    public static final int CTRL_Z = 0x1A;
    public static final int ESC = 0x1B;
    public static final int DEL = 0x7F;
    public static final int CSI = 0x9B;

    private Ascii() {}

    /** Whether the character takes a column. */
    public static boolean isGraphic(int character) {
        return (character >= ' ' && character < DEL) || character >= 0xA0;
    }

    /** Where a run of 7-bit graphic characters ends, at {@code limit} at the latest. */
    public static int endOfPlain(byte[] bytes, int from, int limit) {
        int end = from;
        while (end < limit && bytes[end] >= ' ' && bytes[end] != DEL) {
            end++;
        }
        return end;
    }
}

package dev.rmx.devices.internal.screen;

/** The RC3600's F15 and F16 displays, whose cursor can be addressed. The F16's printer changes nothing on the screen. */
public final class F15Screen extends Screen {
    private enum Expecting {
        TEXT,
        COLUMN,
        ROW
    }

    private static final int CURSOR_POSITION = 6;
    private static final int ERASE_ALL = 12;
    private static final int RIGHT = 24;
    private static final int UP = 26;
    private static final int HOME = 29;
    private static final int ERASE_LINE = 30;
    private static final int ERASE_PAGE = 31;
    private static final int TAB_INTERVAL = 8;

    private final RcAlphabet alphabet;
    private Expecting expecting = Expecting.TEXT;

    private F15Screen(RcAlphabet alphabet) {
        super(80, 24);
        this.alphabet = alphabet;
    }

    public static Screen f15() {
        return new F15Screen(RcAlphabet.CAPITALS);
    }

    public static Screen f16() {
        return new F15Screen(RcAlphabet.FULL);
    }

    @Override
    protected void accept(int sent) {
        int code = sent & 0x7F;
        if (expecting == Expecting.COLUMN) {
            grid.moveTo(code, grid.row());
            expecting = Expecting.ROW;
        } else if (expecting == Expecting.ROW) {
            grid.moveTo(grid.column(), code);
            expecting = Expecting.TEXT;
        } else {
            text(code);
        }
    }

    private void text(int code) {
        switch (code) {
            case '\r' -> grid.moveTo(0, grid.row());
            case '\n' -> grid.lineFeed();
            case '\b' -> grid.moveBy(-1, 0);
            case '\t' -> grid.moveBy(TAB_INTERVAL - grid.column() % TAB_INTERVAL, 0);
            case RIGHT -> grid.moveBy(1, 0);
            case UP -> grid.moveBy(0, -1);
            case HOME -> grid.moveTo(0, 0);
            case CURSOR_POSITION -> expecting = Expecting.COLUMN;
            case ERASE_ALL -> grid.clear();
            case ERASE_LINE -> grid.eraseInRow(grid.column(), grid.width());
            case ERASE_PAGE -> grid.eraseToEnd();
            default -> alphabet.print(code, grid);
        }
    }
}

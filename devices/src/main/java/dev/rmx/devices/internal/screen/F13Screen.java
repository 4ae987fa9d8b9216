package dev.rmx.devices.internal.screen;

/** The RC3600's F13 display: capitals, and a cursor that moves a step at a time. */
public final class F13Screen extends Screen {
    private static final int DOWN = 11;
    private static final int SPOW_LATCH = 14;
    private static final int SPOW_UNLATCH = 15;
    private static final int RIGHT = 24;
    private static final int LEFT = 25;
    private static final int UP = 26;
    private static final int HOME_DOWN = 28;
    private static final int HOME_UP = 29;
    private static final int ERASE_LINE = 30;
    private static final int ERASE_FRAME = 31;
    private static final int LEFT_ARROW = 95;

    /** While latched, a space steps over what is there. */
    private boolean latched;

    public F13Screen() {
        super(80, 24);
    }

    @Override
    protected void accept(int sent) {
        int code = sent & 0x7F;
        switch (code == ' ' && latched ? RIGHT : code) {
            case '\r' -> grid.moveTo(0, grid.row());
            case '\n' -> grid.lineFeed();
            case DOWN -> grid.moveBy(0, 1);
            case UP -> grid.moveBy(0, -1);
            case RIGHT -> grid.moveBy(1, 0);
            case LEFT, LEFT_ARROW -> grid.moveBy(-1, 0);
            case HOME_DOWN -> grid.moveTo(0, grid.height() - 1);
            case HOME_UP -> grid.moveTo(0, 0);
            case ERASE_LINE -> grid.eraseInRow(grid.column(), grid.width());
            case ERASE_FRAME -> grid.eraseToEnd();
            case SPOW_LATCH -> latched = true;
            case SPOW_UNLATCH -> latched = false;
            default -> RcAlphabet.ARROWS.print(code, grid);
        }
    }
}

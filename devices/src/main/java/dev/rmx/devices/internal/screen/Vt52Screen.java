package dev.rmx.devices.internal.screen;

/** A VT52: ESC and a letter for each function, and ESC Y with a row and a column. It never wraps. */
public final class Vt52Screen extends Screen {
    private enum State {
        TEXT,
        ESCAPE,
        ROW,
        COLUMN
    }

    private static final int TAB_INTERVAL = 8;

    private State state = State.TEXT;
    private int addressedRow;

    public Vt52Screen(int width, int height) {
        super(width, height);
    }

    @Override
    protected void accept(int received) {
        int code = received & 0x7F;
        State before = state;
        state = State.TEXT;
        switch (before) {
            case TEXT -> text(code);
            case ESCAPE -> escape(code);
            case ROW -> {
                addressedRow = code - ' ';
                state = State.COLUMN;
            }
            case COLUMN -> grid.moveTo(code - ' ', addressedRow < grid.height() ? addressedRow : grid.row());
        }
    }

    private void text(int code) {
        switch (code) {
            case '\b' -> grid.moveBy(-1, 0);
            case '\t' -> grid.moveBy(TAB_INTERVAL - grid.column() % TAB_INTERVAL, 0);
            case '\n' -> grid.lineFeed();
            case '\r' -> grid.moveTo(0, grid.row());
            case 0x1B -> state = State.ESCAPE;
            default -> {
                if (code >= ' ' && code < 0x7F) {
                    // A move by nothing cancels the wrap that a full row has left pending.
                    grid.moveBy(0, 0);
                    grid.print((char) code);
                }
            }
        }
    }

    private void escape(int code) {
        switch (code) {
            case 'A' -> grid.moveBy(0, -1);
            case 'B' -> grid.moveBy(0, 1);
            case 'C' -> grid.moveBy(1, 0);
            case 'D' -> grid.moveBy(-1, 0);
            case 'H' -> grid.moveTo(0, 0);
            case 'I' -> {
                grid.insertRows(0, grid.row() == 0 ? 1 : 0);
                grid.moveBy(0, -1);
            }
            case 'J' -> grid.eraseToEnd();
            case 'K' -> grid.eraseInRow(grid.column(), grid.width());
            case 'Y' -> state = State.ROW;
            default -> {}
        }
    }
}

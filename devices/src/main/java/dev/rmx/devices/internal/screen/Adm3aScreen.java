package dev.rmx.devices.internal.screen;

/** A Lear Siegler ADM-3A: one control character for each movement, and ESC = with a row and a column. */
public final class Adm3aScreen extends Screen {
    private enum State {
        TEXT,
        ESCAPE,
        ROW,
        COLUMN
    }

    private State state = State.TEXT;
    private int addressedRow;

    public Adm3aScreen(int width, int height) {
        super(width, height);
    }

    @Override
    protected void accept(int received) {
        int code = received & 0x7F;
        State before = state;
        state = State.TEXT;
        switch (before) {
            case TEXT -> text(code);
            case ESCAPE -> state = code == '=' ? State.ROW : State.TEXT;
            case ROW -> {
                addressedRow = code - ' ';
                state = State.COLUMN;
            }
            case COLUMN -> grid.moveTo(code - ' ', addressedRow);
        }
    }

    private void text(int code) {
        switch (code) {
            case '\b' -> grid.moveBy(-1, 0);
            case '\n' -> grid.lineFeed();
            case 0x0B -> grid.moveBy(0, -1);
            case '\f' -> grid.moveBy(1, 0);
            case '\r' -> grid.moveTo(0, grid.row());
            case 0x1A -> grid.clear();
            case 0x1B -> state = State.ESCAPE;
            case 0x1E -> grid.moveTo(0, 0);
            default -> {
                if (code >= ' ' && code < 0x7F) {
                    grid.print((char) code);
                }
            }
        }
    }
}

package dev.rmx.devices.internal.screen;

/** The iSBX 270's text and its three display modes. When paging, the line after the last is the first. */
public final class Isbx270Screen extends Screen {
    private static final int SCROLLING = 0xC0;
    private static final int PAGING_WITHOUT_CURSOR = 0xC2;

    private int mode = SCROLLING;
    private boolean rowFull;

    public Isbx270Screen(int width, int height) {
        super(width, height);
    }

    @Override
    protected void accept(int code) {
        if (code >= SCROLLING && code <= PAGING_WITHOUT_CURSOR) {
            mode = code;
        } else if (code == '\r' || code == '\b') {
            moveTo(code == '\r' ? 0 : grid.column() - 1);
        } else if (code == '\n') {
            lineFeed();
        } else if (code >= ' ' && (code < 0x7F || code >= 0xA0)) {
            if (rowFull) {
                moveTo(0);
                lineFeed();
            }
            rowFull = grid.column() == grid.width() - 1;
            grid.print((char) code);
        }
    }

    private void moveTo(int column) {
        rowFull = false;
        grid.moveTo(column, grid.row());
    }

    private void lineFeed() {
        rowFull = false;
        if (mode != SCROLLING && grid.row() == grid.height() - 1) {
            grid.moveTo(grid.column(), 0);
        } else {
            grid.lineFeed();
        }
    }
}

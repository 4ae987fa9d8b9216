package dev.rmx.devices.internal.screen;

/** The paper of the RC3600's printing terminals: its last 66 lines, each cell showing what was struck there last. */
public final class RcPrinterScreen extends Screen {
    private static final int PAGE = 66;

    private final boolean silent;

    private RcPrinterScreen(int width, boolean silent) {
        super(width, PAGE);
        this.silent = silent;
    }

    /** The KSR teletype: capitals only, and no way back but CR. */
    public static Screen f12() {
        return new RcPrinterScreen(72, false);
    }

    /** The silent printer: small letters, and a back space. */
    public static Screen f14() {
        return new RcPrinterScreen(80, true);
    }

    @Override
    protected void accept(int sent) {
        int code = sent & 0x7F;
        if (code == '\r') {
            grid.moveTo(0, grid.row());
        } else if (code == '\n') {
            grid.lineFeed();
        } else if (code == '\b' && silent) {
            grid.moveBy(-1, 0);
        } else {
            (silent ? RcAlphabet.FULL : RcAlphabet.ARROWS).print(code, grid);
        }
    }
}

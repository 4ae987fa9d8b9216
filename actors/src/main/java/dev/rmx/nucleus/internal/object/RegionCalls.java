package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Region;

/** Tells the calls of a region apart. */
public final class RegionCalls {
    private RegionCalls() {}

    public static boolean enters(Call<?> call) {
        return call instanceof Region.ReceiveControl
                || call instanceof Region.AcceptControl
                || call instanceof Region.ReceiveControlWithin;
    }

    public static boolean entersOrLeaves(Call<?> call) {
        return enters(call) || call instanceof Region.SendControl;
    }
}

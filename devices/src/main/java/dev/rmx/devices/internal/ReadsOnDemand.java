package dev.rmx.devices.internal;

/** A scripted device whose source others read after it, so that it must take no input before a terminal wants it. */
public interface ReadsOnDemand {
    /** Lets the device deliver one more chunk. It is not called again before that chunk has arrived. */
    void keysWanted();
}

package dev.rmx.vms;

import dev.rmx.nucleus.Request;

/** A request that a terminal has taken in. Ids rise in the order of arrival. */
record Packet(long id, Request request, DriverCall.Submit submit) {
    IoFunction function() {
        return submit.function();
    }

    boolean isWrite() {
        return function() instanceof Write;
    }

    boolean isRead() {
        return function() instanceof Read;
    }

    /** The bytes that it brings with it. */
    int size() {
        return function() instanceof Write write
                ? write.text.size()
                : function() instanceof Read read ? read.prompt.size() : 0;
    }

    boolean isCoveredBy(DriverCall.Cancel cancel) {
        return submit.channel().equals(cancel.channel())
                && (cancel.serial() == DriverCall.Cancel.ALL || cancel.serial() == submit.serial());
    }
}

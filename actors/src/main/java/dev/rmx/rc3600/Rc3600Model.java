package dev.rmx.rc3600;

/** The hardware at the far end. It decides which codes move the carriage, and what its function keys deliver. */
public enum Rc3600Model {
    /** The KSR teletype. */
    F12,
    /** A display with capitals only. */
    F13,
    /** The silent printer. */
    F14,
    /** A display with an addressable cursor. */
    F15,
    /** The F15 with small letters and a printer. */
    F16
}

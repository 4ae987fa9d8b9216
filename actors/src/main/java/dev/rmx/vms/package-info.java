/** The OpenVMS terminal driver: channels, $QIO, ASTs, modems and SET HOST. */
@NullMarked
package dev.rmx.vms;

import org.jspecify.annotations.NullMarked;

/** The parts of the OpenVMS driver that need no actor. */
@NullMarked
package dev.rmx.vms.internal.core;

import org.jspecify.annotations.NullMarked;

/** The OpenVMS driver's actors, and the calls between them. */
@NullMarked
package dev.rmx.vms.internal;

import org.jspecify.annotations.NullMarked;

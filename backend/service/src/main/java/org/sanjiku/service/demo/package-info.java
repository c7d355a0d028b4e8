/** The demo lab: simulated rigs, accounts for the three roles, and a series that runs by itself. */
@NullMarked
package org.sanjiku.service.demo;

import org.jspecify.annotations.NullMarked;

package org.sanjiku.service.report;

import java.util.ResourceBundle;

/** What computed a result. */
public final class Software {
    /** Set by the build. */
    public static final String VERSION = ResourceBundle.getBundle("build").getString("version");

    public static final String NAME = "Sanjiku " + VERSION;

    private Software() {}
}

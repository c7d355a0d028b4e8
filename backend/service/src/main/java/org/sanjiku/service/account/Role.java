package org.sanjiku.service.account;

import java.util.Locale;

/** A manager can do all that an operator can. */
public enum Role {
    MANAGER,
    OPERATOR,
    CLIENT;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}

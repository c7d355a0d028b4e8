package org.sanjiku.service.project;

import jakarta.persistence.Entity;
import org.sanjiku.service.database.Stored;

/** Who orders tests and receives their reports. */
@Entity
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class Client extends Stored {
    private String name;

    protected Client() {}

    Client(String name) {
        this.name = name;
    }

    void rename(String newName) {
        name = newName;
    }

    public String name() {
        return name;
    }
}

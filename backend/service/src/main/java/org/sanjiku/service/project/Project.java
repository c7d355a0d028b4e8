package org.sanjiku.service.project;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import org.sanjiku.service.database.Stored;

/** One client's investigation. */
@Entity
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class Project extends Stored {
    @ManyToOne(optional = false)
    private Client client;

    private String name;

    protected Project() {}

    Project(Client client, String name) {
        this.client = client;
        this.name = name;
    }

    public Client client() {
        return client;
    }

    void rename(String newName) {
        name = newName;
    }

    public String name() {
        return name;
    }
}

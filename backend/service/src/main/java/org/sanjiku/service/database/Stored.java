package org.sanjiku.service.database;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;

/** A record with an id, and a version so that two edits cannot overwrite each other. */
@MappedSuperclass
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public abstract class Stored {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Integer id;

    @Version
    private int version;

    public int version() {
        return version;
    }

    public int id() {
        return id;
    }
}

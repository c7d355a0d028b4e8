package org.sanjiku.service.account;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.database.Stored;

/** Someone who can sign in. */
@Entity
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class Account extends Stored {
    private String username;
    private String passwordHash;

    @Enumerated(EnumType.STRING)
    private Role role;

    private @Nullable Integer clientId;

    private @Nullable String email;
    private String language = "en";
    private boolean disabled;

    protected Account() {}

    Account(String username, String passwordHash, Role role, @Nullable Integer clientId) {
        this.username = username;
        this.passwordHash = passwordHash;
        this.role = role;
        this.clientId = clientId;
    }

    public String username() {
        return username;
    }

    public Role role() {
        return role;
    }

    /** The client whose projects alone this account may see; null for the lab's own staff. */
    public @Nullable Integer clientId() {
        return clientId;
    }

    public @Nullable String email() {
        return email;
    }

    /** Of its e-mails. */
    public String language() {
        return language;
    }

    public boolean disabled() {
        return disabled;
    }

    void change(@Nullable String newEmail, String newLanguage, boolean nowDisabled) {
        email = newEmail;
        language = newLanguage;
        disabled = nowDisabled;
    }

    String passwordHash() {
        return passwordHash;
    }

    void setPasswordHash(String hash) {
        passwordHash = hash;
    }
}

package org.sanjiku.service.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.sanjiku.service.testing.Api;
import org.sanjiku.service.testing.TestLab;

class SignInTest {
    private final TestLab lab = TestLab.get();
    private final Api account = lab.newAccount("operator", null);

    private Api with(String password) {
        return Api.basic(lab.lab.address(), account.username(), password);
    }

    @Test
    void tenWrongPasswordsLockANameUntilTheyAreOldButNotItsTokensNorOtherNames() {
        Api token = account.withToken();
        for (int guess = 0; guess < 10; guess++) {
            assertThat(with("guess " + guess).get("runs").status).isEqualTo(401);
        }
        Api.Answer locked = account.get("runs");
        assertThat(locked.problem(429)).contains("Too many");
        assertThat(locked.headers.firstValue("Retry-After")).hasValue("900");
        assertThat(Api.basic(lab.lab.address(), account.username().toUpperCase(Locale.ROOT), "guess")
                        .get("runs")
                        .status)
                .isEqualTo(429);
        assertThat(List.of(token, lab.managerByPassword)).allMatch(other -> other.get("runs").status == 200);
        lab.jdbc
                .sql("update sign_in_failure set at = at - interval '15 minutes'")
                .update();
        assertThat(account.get("runs").status).isEqualTo(200);
    }

    @Test
    void aResetEndsTheOldPasswordAndItsTokens() {
        Api token = account.withToken();
        String reset = "accounts/" + lab.change(account, "\"language\":\"en\"") + "/password";
        assertThat(lab.manager.post(reset, "{\"password\":\"short\"}").problem(422))
                .contains("at least 10");
        lab.manager.post(reset, "{\"password\":\"set by the manager\"}").json();
        assertThat(List.of(account, token)).allMatch(old -> old.get("runs").status == 401);
        with("set by the manager")
                .post("account/password", "{\"current\":\"set by the manager\",\"password\":\"my very own one\"}")
                .json();
        assertThat(with("my very own one").get("runs").status).isEqualTo(200);
    }

    @Test
    void aDisabledAccountOpensNothingAndAManagerCannotDisableTheirOwn() {
        Api token = account.withToken();
        lab.change(account, "\"disabled\":true");
        assertThat(List.of(account, token)).allMatch(old -> old.get("runs").status == 401);
        assertThatThrownBy(() -> lab.change(lab.managerByPassword, "\"disabled\":true"))
                .hasMessageContaining("your own account");
    }
}

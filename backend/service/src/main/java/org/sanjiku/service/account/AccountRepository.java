package org.sanjiku.service.account;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.JpaRepository;

interface AccountRepository extends JpaRepository<Account, Integer> {
    Optional<Account> findByUsername(String username);

    List<Account> findByClientIdAndDisabledFalseAndEmailNotNull(@Nullable Integer clientId);
}

"""Many runs, and what can be concluded from them. The page, the commands and Python all come here."""

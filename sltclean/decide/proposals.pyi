from typing import final

@final
class Hearing: ...

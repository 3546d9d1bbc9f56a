# In a function, because CPython's locals are faster than its globals.
def count_primes(limit: int) -> int:
    composite = [False] * limit
    count = 0
    for n in range(2, limit):
        if not composite[n]:
            count += 1
            for multiple in range(n + n, limit, n):
                composite[multiple] = True
    return count


print(count_primes(3_000_000))

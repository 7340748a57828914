//! The key file: one random database key, wrapped once for each user's password and once for the recovery key.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use argon2::{Algorithm, Argon2, Block, Params, Version};
use cdesk_model::fault::{cannot_write, unexpected};
use cdesk_model::{Bytes, Digest, Problem, Result};
use chacha20poly1305::aead::{Aead, KeyInit, Payload};
use chacha20poly1305::{XChaCha20Poly1305, XNonce};
use serde::{Deserialize, Serialize};
use sha2::{Digest as _, Sha256};
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use crate::fault;

pub const FILE: &str = "keys.json";
const VERSION: u32 = 1;
const SHORTEST_PASSWORD: usize = 8;
const RECOVERY: &str = "recovery";
/// RFC 9106's choice for devices with little memory, in one lane.
const COST: Cost = Cost { memory_kib: 64 * 1024, passes: 3 };

pub type Key = Zeroizing<[u8; 32]>;

/// A password. It is wiped when dropped and never printed.
#[derive(Clone, ts_rs::TS)]
#[ts(type = "string")]
pub struct Secret(Zeroizing<String>);

impl From<&str> for Secret {
    /// Keyboards differ in how they compose "ü".
    fn from(text: &str) -> Self {
        Self(Zeroizing::new(text.nfc().collect()))
    }
}

impl<'de> Deserialize<'de> for Secret {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(Zeroizing::new(String::deserialize(from)?).as_str().into())
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<secret>")
    }
}

/// 160 random bits in Crockford's base 32, which survives being copied by hand.
pub struct RecoveryKey(Secret);

impl RecoveryKey {
    pub(crate) fn new() -> Result<Self> {
        const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
        let letters = random::<32>()?.map(|byte| char::from(ALPHABET[usize::from(byte % 32)]));
        Ok(Self(Secret(Zeroizing::new(String::from_iter(letters)))))
    }

    pub(crate) fn typed(text: &Secret) -> Self {
        let letters = text.0.chars().filter(|c| c.is_alphanumeric()).map(|c| match c.to_ascii_uppercase() {
            'O' => '0',
            'I' | 'L' => '1',
            other => other,
        });
        Self(Secret(Zeroizing::new(letters.collect())))
    }

    /// In groups of four, to write down.
    pub fn written(&self) -> String {
        let letters = Vec::from_iter(self.0.0.chars());
        Vec::from_iter(letters.chunks(4).map(String::from_iter)).join("-")
    }
}

#[derive(Serialize, Deserialize)]
pub struct KeyFile {
    version: u32,
    /// Slots are filed under salted hashes, so the file does not list who works here.
    pub salt: String,
    users: BTreeMap<String, Slot>,
    recovery: Slot,
}

#[derive(Serialize, Deserialize)]
struct Slot {
    cost: Cost,
    salt: Bytes,
    nonce: Bytes,
    wrapped: Bytes,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Cost {
    memory_kib: u32,
    passes: u32,
}

impl KeyFile {
    pub fn new(key: &Key, recovery: &RecoveryKey) -> Result<Self> {
        let recovery = Slot::seal(key, RECOVERY, &recovery.0)?;
        Ok(Self { version: VERSION, salt: hex::encode(random::<16>()?), users: BTreeMap::new(), recovery })
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE);
        Self::parse(&fs::read(&path).unwrap_or_default(), || fault::store_damaged(path.as_path()))
    }

    pub fn parse(bytes: &[u8], damaged: impl Fn() -> Problem) -> Result<Self> {
        let json: serde_json::Value = serde_json::from_slice(bytes).map_err(|_| damaged())?;
        if json["version"].as_u64().is_some_and(|version| version > VERSION.into()) {
            return Err(fault::store_too_new().into());
        }
        Ok(serde_json::from_value(json).map_err(|_| damaged())?)
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        let path = folder.join(FILE);
        let write = || write_whole(&path, &serde_json::to_vec_pretty(self)?);
        Ok(write().map_err(|error| cannot_write(path.as_path(), error.to_string()))?)
    }

    fn slot_name(&self, name: &str) -> String {
        Digest::of(format!("{}{}", self.salt, login(name))).0
    }

    pub fn set_password(&mut self, key: &Key, name: &str, password: &Secret) -> Result<()> {
        if password.0.chars().count() < SHORTEST_PASSWORD {
            return Err(fault::password_too_short(SHORTEST_PASSWORD).into());
        }
        let slot = self.slot_name(name);
        self.users.insert(slot.clone(), Slot::seal(key, &slot, password)?);
        Ok(())
    }

    pub fn remove(&mut self, name: &str) {
        self.users.remove(&self.slot_name(name));
    }

    pub fn unlock(&self, name: &str, password: &Secret) -> Result<Key> {
        let name = self.slot_name(name);
        // An unknown name takes as long as a wrong password.
        let slot = self.users.get(&name).unwrap_or(&self.recovery);
        Ok(slot.open(&name, password).ok_or_else(fault::login_wrong)?)
    }

    pub fn recover(&self, recovery: &RecoveryKey) -> Result<Key> {
        Ok(self.recovery.open(RECOVERY, &recovery.0).ok_or_else(fault::recovery_key_wrong)?)
    }
}

impl Slot {
    /// The slot's name is authenticated, so that copying it under another name opens nothing.
    fn seal(key: &Key, name: &str, secret: &Secret) -> Result<Self> {
        let salt = random::<16>()?;
        let nonce = random::<24>()?;
        let payload = Payload { msg: key.as_slice(), aad: name.as_bytes() };
        let wrapped = cipher(secret, &salt, COST).and_then(|cipher| cipher.encrypt(&nonce.into(), payload).ok());
        let wrapped = Bytes(wrapped.ok_or_else(|| unexpected("key derivation"))?);
        Ok(Self { cost: COST, salt: Bytes(salt.into()), nonce: Bytes(nonce.into()), wrapped })
    }

    fn open(&self, name: &str, secret: &Secret) -> Option<Key> {
        let nonce = XNonce::try_from(self.nonce.0.as_slice()).ok()?;
        let payload = Payload { msg: &self.wrapped.0, aad: name.as_bytes() };
        let key = Zeroizing::new(cipher(secret, &self.salt.0, self.cost)?.decrypt(&nonce, payload).ok()?);
        key.as_slice().try_into().ok().map(Zeroizing::new)
    }
}

fn cipher(secret: &Secret, salt: &[u8], cost: Cost) -> Option<XChaCha20Poly1305> {
    // A damaged file may not exhaust the device.
    if cost.memory_kib > 1024 * 1024 || cost.passes > 32 {
        return None;
    }
    let params = Params::new(cost.memory_kib, cost.passes, 1, None).ok()?;
    let mut derived = Key::default();
    // The key can be read from this memory, which the allocator may keep after the login has ended.
    let mut memory = Zeroizing::new(vec![Block::new(); params.block_count()].into_boxed_slice());
    let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
    argon2.hash_password_into_with_memory(secret.0.as_bytes(), salt, derived.as_mut_slice(), &mut **memory).ok()?;
    XChaCha20Poly1305::new_from_slice(derived.as_slice()).ok()
}

/// For the few bytes that are kept outside the database. Each purpose has a key of its own.
pub fn encrypt(key: &Key, purpose: &str, plain: &[u8]) -> Result<Vec<u8>> {
    let nonce = random::<24>()?;
    let sealed = cipher_for(key, purpose).encrypt(&nonce.into(), plain).map_err(|_| unexpected("encryption"))?;
    Ok([&nonce[..], &sealed].concat())
}

pub fn decrypt(key: &Key, purpose: &str, sealed: &[u8]) -> Option<Vec<u8>> {
    let (nonce, sealed) = sealed.split_first_chunk::<24>()?;
    cipher_for(key, purpose).decrypt(&(*nonce).into(), sealed).ok()
}

fn cipher_for(key: &Key, purpose: &str) -> XChaCha20Poly1305 {
    XChaCha20Poly1305::new(&Sha256::new().chain_update(purpose).chain_update(key.as_slice()).finalize())
}

/// A user name as it is compared: tablets capitalise the first letter unasked.
pub fn login(name: &str) -> String {
    name.trim().to_lowercase().nfc().collect()
}

pub fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|error| unexpected(error.to_string()))?;
    Ok(bytes)
}

/// Replaces the file in one step: a power cut leaves the old one or the new one.
pub fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    sync_folder(folder)
}

/// By name; none if the folder cannot be read.
pub fn paths_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()));
    paths.sort();
    paths
}

/// Makes a rename in the folder durable. Windows cannot open a folder, and does not need to.
pub fn sync_folder(folder: &Path) -> std::io::Result<()> {
    if cfg!(unix) { fs::File::open(folder)?.sync_all() } else { Ok(()) }
}
